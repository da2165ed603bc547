// Moving between scenes, and what each scene's script needs to find its parts.
"use strict";

// A scene's element, the data that hodge computed for it, and a way to look inside it.
function sceneNamed(name) {
  const element = document.getElementById(name);
  const json = element.querySelector('script[type="application/json"]');
  return {
    element,
    data: json && JSON.parse(json.textContent),
    find: (selector) => element.querySelector(selector),
  };
}

// Put each text into the element whose data-shows attribute is its key.
function showTexts(parent, texts) {
  for (const [key, text] of Object.entries(texts)) {
    parent.querySelector(`[data-shows="${key}"]`).textContent = text;
  }
}

{
  const scenes = [...document.querySelectorAll(".scene")];
  const links = [...document.querySelectorAll("nav a")];
  const barHeight = () => document.querySelector("header").offsetHeight;

  function sceneInView() {
    return scenes.findLastIndex((scene) => scene.getBoundingClientRect().top < innerHeight / 2);
  }

  function markLink() {
    const current = sceneInView();
    links.forEach((link, index) => link.setAttribute("aria-current", index === current));
  }

  // A lecturer's remote control sends Page Down and Page Up, even when a slider has the focus.
  function turnPage(event) {
    const direction = { PageDown: 1, PageUp: -1 }[event.key];
    if (!direction || event.ctrlKey || event.altKey || event.metaKey) return;
    const current = sceneInView();
    const next = scenes[current + direction];
    const fits = scenes[current].offsetHeight <= innerHeight - barHeight() + 1;
    if (!fits) return; // the browser's own scrolling skips nothing
    event.preventDefault();
    next?.focus({ preventScroll: true });
    next?.scrollIntoView();
  }

  addEventListener("scroll", markLink);
  addEventListener("keydown", turnPage);
  markLink();
}
