// Scene 4: the trapezoids under the kernel's peak, and the error against the number of steps.
{
  const { element, data, find } = sceneNamed("grid");
  const slider = find("input");
  const finest = data.grids.at(-1);

  // A grid's samples on both sides of the peak. The last is moved along its trapezoid's top, to the edge.
  function samples({ step, kernel }) {
    const side = kernel.map((height, index) => [index * step, height]);
    const [[x0, y0], [x1, y1]] = side.slice(-2);
    side[side.length - 1] = [data.radii, y0 + ((y1 - y0) * (data.radii - x0)) / (x1 - x0)];
    const otherSide = side.slice(1).map(([x, y]) => [-x, y]);
    return [...otherSide.reverse(), ...side];
  }

  function drawKernel(grid) {
    const across = [-data.radii, data.radii];
    const chart = new Chart(
      find(".kernel"),
      { range: across, ticks: ticksAt(multiples(1, across)), title: "Distance, in radii of the wire" },
      { range: rangeOf(finest.kernel), title: "The kernel, and its trapezoids" },
    );
    const points = samples(grid);
    points.slice(1).forEach((right, index) => {
      const left = points[index];
      chart.area([[left[0], 0], left, right, [right[0], 0]], "trapezoid");
    });
    chart.line(samples(finest), "");
  }

  function drawErrors(chosen) {
    const steps = data.grids.map((grid) => grid.steps);
    const all = data.grids.flatMap((grid) => Object.values(grid.percent));
    const chart = new Chart(
      find(".errors"),
      { range: [steps[0], finest.steps], log: true, ticks: ticksAt([50, 200, 1000, 5000]), title: "Steps" },
      {
        range: [Math.min(...all) / 3, Math.max(...all) * 2],
        log: true,
        ticks: ticksAt([0.01, 0.1, 1, 10, 100, 1000], "%"),
        title: "The error in the impedance",
      },
    );
    chart.upright(chosen.steps, "cursor");
    for (const name of ["ieee32", "s360"]) {
      const points = data.grids.map((grid) => [grid.steps, grid.percent[name]]);
      chart.line(points, name);
      for (const point of points) chart.dot(point, name);
      chart.chosen([chosen.steps, chosen.percent[name]], name);
    }
    chart.label("System/360", [finest.steps, finest.percent.s360], [0.5, -0.9], "end", "s360");
    chart.label("IEEE single", [finest.steps, finest.percent.ieee32], [-1.2, 0.75], "end", "ieee32");
  }

  keepDrawn(find("figure"), slider, () => {
    const grid = data.grids[slider.value];
    showTexts(element, { steps: grid.steps, ...grid.labels });
    slider.setAttribute("aria-valuetext", `${grid.steps} steps`);
    drawKernel(grid);
    drawErrors(grid);
  });
}
