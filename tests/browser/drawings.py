"""Read what a chart shows from its SVG alone, whether Plotly or the sketch drew it."""

import numpy as np

# Each text with its middle, and each outline as its colours and its corners, in pixels.
_READ = """box => {
    const corner = box.getBoundingClientRect();
    const all = selector => [...box.querySelectorAll(selector)];
    const middle = ({ x, y, width, height }) =>
        [x + width / 2 - corner.x, y + height / 2 - corner.y];
    const lines = all("text").flatMap(text => text.children.length ? [...text.children] : text);
    const outline = path => {
        const style = getComputedStyle(path);
        const colour = kind => {
            const [red, green, blue, alpha = 1] = style[kind].match(/[\\d.]+/g) ?? [0, 0, 0, 0];
            return +alpha && +style[`${kind}Opacity`]
                ? [red, green, blue, alpha * style[`${kind}Opacity`]] : null;
        };
        let x, y;
        const steps = [...path.getAttribute("d").matchAll(/([MLHV])([^A-Z]+)/g)];
        const points = steps.map(([, way, to]) => {
            [x, y] = way === "H" ? [to, y] : way === "V" ? [x, to] : to.split(",");
            const point = new DOMPoint(x, y).matrixTransform(path.getScreenCTM());
            return [point.x - corner.x, point.y - corner.y];
        });
        return {
            look: String(colour("fill")
                ?? [colour("stroke"), style.strokeWidth, style.strokeDasharray]),
            points: colour("fill") ? [...points, points[0]] : points,
        };
    };
    return {
        texts: lines.filter(line => line.textContent)
            .map(line => [line.textContent, ...middle(line.getBoundingClientRect())]),
        outlines: all(".series, .shape, .trace path, .shapelayer path").map(outline),
    };
}"""


def drawing(box):
    return box.evaluate(_READ)


def distance(one, other):
    """The most pixels between a text or an outline of either drawing and its twin in the other."""

    def words(drawn):
        return sorted(text for text, _x, _y in drawn["texts"])

    def looks(drawn):
        return sorted(outline["look"] for outline in drawn["outlines"])

    assert words(one) == words(other) and looks(one) == looks(other)
    return max(_furthest(one, other), _furthest(other, one))


def _furthest(one, other):
    texts = (
        min(np.hypot(x - at[0], y - at[1]) for twin, *at in other["texts"] if twin == text)
        for text, x, y in one["texts"]
    )
    outlines = (
        min(_apart(path, twin) for twin in other["outlines"] if twin["look"] == path["look"])
        for path in one["outlines"]
    )
    return max(*texts, *outlines)


def _apart(path, twin):
    """How far the path strays from the nearest of the twin's segments."""
    points, corners = (np.array(each["points"]) @ [1, 1j] for each in (path, twin))
    offsets, segments = points[:, None] - corners[:-1], np.diff(corners) + 1e-9
    return abs(offsets - segments * (offsets / segments).real.clip(0, 1)).min(axis=1).max()
