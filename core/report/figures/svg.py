"""A scene as SVG, in millimetres."""

from html import escape

from .scene import STROKE_DASHES, STROKE_WIDTHS, Bounds, Path, Scene, Text, placed_runs


def padded(scene: Scene) -> Bounds:
    left, bottom, right, top = scene.bounds()
    return Bounds(left - 1, bottom - 1, right + 1, top + 1)


def scene_svg(scene: Scene, page: Bounds | None = None, widest: float = 168) -> str:
    bounds = page or padded(scene)
    shrink = 1 if page else min(1, widest / bounds.width, 200 / bounds.height)
    size = f'width="{bounds.width * shrink:.2f}mm" height="{bounds.height * shrink:.2f}mm"'
    view = f"{bounds.left:.2f} {-bounds.top:.2f} {bounds.width:.2f} {bounds.height:.2f}"
    body = "".join([*map(_path, scene.paths), *map(_text, scene.texts)])
    style = 'font-family="Report, Fallback, serif" stroke-linejoin="round"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{view}" {style}>{body}</svg>'


def _path(path: Path) -> str:
    lines = "".join("M" + "L".join(f"{x:.2f} {-y:.2f}" for x, y in line) for line in path.lines if line)
    fill = "none" if path.fill is None else "#" + f"{round(path.fill * 255):02x}" * 3
    stroke = f' stroke="#000" stroke-width="{STROKE_WIDTHS[path.stroke]}"' if path.stroke else ""
    if path.stroke in STROKE_DASHES:
        stroke += f' stroke-dasharray="{" ".join(map(str, STROKE_DASHES[path.stroke]))}"'
    return f'<path d="{lines}" fill="{fill}"{stroke}/>' if lines else ""


def _text(text: Text) -> str:
    box = text.bounds
    ground = (
        f'<rect x="{box.left:.2f}" y="{-box.top:.2f}" width="{box.width:.2f}" height="{box.height:.2f}" fill="#fff"/>'
    )
    pieces = [] if text.is_plain else [ground]
    for run, x, y, size in placed_runs(text):
        # Set ten times too large and scaled back: text engines round the letter widths of tiny sizes.
        place = f"translate({x:.2f} {-y:.2f}) scale(0.1)" + (" rotate(-90)" if text.is_turned else "")
        letters = escape("".join(filter(str.isprintable, run)))
        pieces.append(f'<text transform="{place}" font-size="{size * 10:.1f}">{letters}</text>')
    return "".join(pieces)
