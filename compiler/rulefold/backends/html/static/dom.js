// Makes elements. Strings become text nodes, so the rules' words are never read as markup.
"use strict";

/** `el("p.notice", {id: "a"}, "words", node)`. Lists are flattened, and false, null and "" are left out. */
function el(selector, ...contents) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = contents[0]?.constructor === Object ? contents.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value) element.setAttribute(name, value);
  }
  return fill(element, contents);
}

function fill(element, ...contents) {
  element.replaceChildren();
  for (const each of contents.flat(Infinity)) if (each) element.append(each);
  return element;
}

/** The items that are there, with a separator between them. */
function parted(items, separator) {
  return items.filter(Boolean).map((item, index) => (index ? [separator, item] : item));
}
