// Scene 5: the page as each version of HALVE prints it.
{
  const { element, find } = sceneNamed("halve");

  function show() {
    const running = find("input:checked").value;
    element.dataset.running = running;
    for (const word of element.querySelectorAll(".word")) {
      word.classList.toggle("running", word.dataset.halve === running);
    }
    for (const digits of element.querySelectorAll(".printout mark")) {
      digits.textContent = digits.dataset[running];
    }
    const changed = element.querySelectorAll(".changed").length;
    showTexts(element, { count: running === "s370" ? changed : 0 });
  }

  find(".control").addEventListener("input", show);
  show();
}
