// Scene 6: the values of the chosen length, in every section's tables.
{
  const { element, data, find } = sceneNamed("program");
  const picker = find("select");

  picker.addEventListener("change", () => {
    const values = data[picker.selectedIndex];
    for (const row of element.querySelectorAll("tr[data-variable]")) {
      const pieces = values[row.dataset.variable][row.dataset.arithmetic].flat();
      row.querySelectorAll("td > *").forEach((piece, position) => {
        piece.textContent = pieces[position];
      });
    }
  });
}
