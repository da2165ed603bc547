"use strict";
const lengths = JSON.parse(document.getElementById("values").textContent);
const picker = document.getElementById("length");

picker.addEventListener("change", () => {
  const values = lengths[picker.selectedIndex];
  for (const row of document.querySelectorAll("tr[data-variable]")) {
    const pieces = values[row.dataset.variable][row.dataset.arithmetic].flat();
    row.querySelectorAll("td > *").forEach((piece, position) => {
      piece.textContent = pieces[position];
    });
  }
});
