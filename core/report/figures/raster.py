"""A scene as PNG, for Word."""

import io
import warnings

from ..fonts import font_path
from .scene import STROKE_DASHES, STROKE_WIDTHS, Bounds, Scene, placed_runs

_POINTS_PER_MILLIMETRE = 72 / 25.4


def scene_png(scene: Scene, bounds: Bounds, resolution: int = 220) -> bytes:
    from matplotlib.figure import Figure
    from matplotlib.font_manager import FontProperties
    from matplotlib.patches import PathPatch, Rectangle
    from matplotlib.path import Path
    from matplotlib.transforms import Affine2D

    figure = Figure(figsize=(bounds.width / 25.4, bounds.height / 25.4))
    place = Affine2D().translate(-bounds.left, -bounds.bottom).scale(1 / 25.4) + figure.dpi_scale_trans
    for path in scene.paths:
        if lines := [Path(line) for line in path.lines if line]:
            width = STROKE_WIDTHS[path.stroke] if path.stroke else 0
            dashes = [length / width for length in STROKE_DASHES.get(path.stroke or "solid", ())]
            patch = PathPatch(Path.make_compound_path(*lines), transform=place, edgecolor="black")
            patch.set(
                facecolor="none" if path.fill is None else str(path.fill), linewidth=width * _POINTS_PER_MILLIMETRE
            )
            patch.set_linestyle((0, dashes) if dashes else "solid")
            figure.add_artist(patch)
    for text in scene.texts:
        box = text.bounds
        if not text.is_plain:
            figure.add_artist(Rectangle(box[:2], box.width, box.height, transform=place, facecolor="white"))
        for run, x, y, size in placed_runs(text):
            font = FontProperties(fname=font_path("regular"), size=size * _POINTS_PER_MILLIMETRE)
            turn = 90 if text.is_turned else 0
            figure.text(x, y, run, transform=place, font=font, rotation=turn, rotation_mode="anchor", parse_math=False)
    content = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter of a user's own that the face lacks
        figure.savefig(content, format="png", dpi=resolution, transparent=True)
    return content.getvalue()
