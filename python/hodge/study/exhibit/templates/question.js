// Scene 1: the dipole with its current, and the impedance against length.
{
  const { element, data, find } = sceneNamed("question");
  const slider = find("input");
  const longest = data.lengths.at(-1).h;

  function drawDipole({ h, current, labels }) {
    const chart = new Chart(
      find(".dipole"),
      { range: [-1.15 * longest, 1.15 * longest] },
      { range: [-0.55, 1], title: `Current for 1 volt: up to ${labels.peak} mA` },
    );
    const arm = current.map((size, index) => [(h * index) / (current.length - 1), size]);
    const otherArm = arm.map(([z, size]) => [-z, size]).reverse();
    chart.area([...otherArm, ...arm], "current");
    chart.line([[-h, 0], [h, 0]], "wire");
    chart.chosen([0, 0], "current");
    chart.label("feed", [0, 0], [0, 1.6], "middle");
    chart.label("−h", [-h, 0], [-0.4, 0.35], "end");
    chart.label("h", [h, 0], [0.4, 0.35], "start");
  }

  function drawImpedance(chosen) {
    const { curves } = data;
    const lengths = [0, 1.03 * longest];
    const ohms = rangeOf([...curves.r, ...curves.x]);
    const chart = new Chart(
      find(".impedance"),
      { range: lengths, ticks: ticksAt(multiples(0.25, lengths)), title: "Half-length h (wavelengths)" },
      { range: ohms, ticks: ticksAt(multiples(500, ohms)), title: "Impedance (ohms)" },
    );
    chart.upright(chosen.h, "cursor");
    for (const [part, name] of [["r", "resistance"], ["x", "reactance"]]) {
      chart.line(curves.h.map((h, index) => [h, curves[part][index]]), name);
      for (const length of data.lengths) chart.dot([length.h, length[part]], name);
      chart.chosen([chosen.h, chosen[part]], name);
    }
    const halfway = data.lengths[data.lengths.length / 2 - 1];
    chart.label("Resistance", [halfway.h, ohms[1]], [-1.5, 1], "start", "resistance");
    chart.label("Reactance", [halfway.h, halfway.x], [0, 1.9], "middle", "reactance");
  }

  keepDrawn(find("figure"), slider, () => {
    const chosen = data.lengths[slider.value];
    const { h, r, x } = chosen.labels;
    showTexts(element, { h, r, x });
    slider.setAttribute("aria-valuetext", `${h} wavelengths`);
    drawDipole(chosen);
    drawImpedance(chosen);
  });
}
