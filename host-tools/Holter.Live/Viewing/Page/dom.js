export const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * A string among the children becomes text, and never markup.
 * @type {(tag: string, ...children: (Node | string)[]) => HTMLElement}
 */
export function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * Screen readers announce every write to a live region, even of the same text.
 * @type {(id: string, text?: string) => void}
 */
export function setText(id, text) {
  if (element(id).textContent !== (text ?? '')) {
    element(id).textContent = text ?? '';
  }
}
