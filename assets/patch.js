// Shows a result's components by changing only what differs from the page as it stands.
//
// Results hold plain elements with no callbacks, and Dash's renderer took longer to draw them than
// the server did to work them out. Texts are set as text, so nothing in them can become markup.
window.harpseal = window.harpseal || {};

(function (harpseal) {
  const ATTRIBUTES = { className: "class", tabIndex: "tabindex" };
  const flat = (children) => [children].flat(Infinity).filter((child) => child || child === 0);

  function described({ type, props: { children, style, ...props } }) {
    if (type === "Card") props.className = `card ${props.className ?? ""}`;
    const attributes = Object.entries(props).map(([name, value]) => [ATTRIBUTES[name] ?? name, String(value)]);
    if (style) attributes.push(["style", `height: ${style.height}px`]);
    return { tag: type === "Card" ? "DIV" : type.toUpperCase(), attributes: new Map(attributes), children };
  }

  function patched(node, child) {
    if (typeof child !== "object") {
      if (node?.nodeType !== Node.TEXT_NODE) return document.createTextNode(child);
      if (node.data !== String(child)) node.data = child;
      return node;
    }
    const { tag, attributes, children } = described(child);
    // Boxes of charts and tables are filled by their own scripts, so kinds must not be mixed.
    const kind = [tag, ...attributes.keys(), attributes.get("class")].join();
    if (node?.harpsealKind !== kind) node = Object.assign(document.createElement(tag), { harpsealKind: kind });
    attributes.forEach((value, name) => node.getAttribute(name) === value || node.setAttribute(name, value));
    if (!attributes.has("data-plot") && !attributes.has("data-table")) patch(node, children);
    return node;
  }

  function patch(parent, children) {
    const wanted = flat(children);
    wanted.forEach((child, place) => {
      const old = parent.childNodes[place];
      const node = patched(old, child);
      if (node !== old) old ? old.replaceWith(node) : parent.append(node);
    });
    while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
  }

  harpseal.patch = patch;
})(window.harpseal);
