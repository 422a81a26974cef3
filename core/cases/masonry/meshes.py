"""What meshes in the bed joints add to the strength of a section (section 5.5)."""

from typing import NamedTuple

from ...sheet import Sheet, Value, max_, min_, section, unconfirmed

MESHES = section("5.5")


class Meshes(NamedTuple):
    ratio: Value
    f_yd: Value

    def strength(self, part: Sheet, f_d: Value, e: Value, depth: Value, slenderness: Value | None = None) -> Value:
        """f_dr of a section `depth` deep in bending; `slenderness` is given where it can buckle."""
        ref = unconfirmed("slender_pier")
        if slenderness is not None and part.when(slenderness > 15, ref=ref):
            part.warn("meshes_not_counted")
            return part.let("reinforced_strength", f_d, "MPa", ref=ref)
        y = 0.5 * depth
        share = part.let("mesh_share", max_(1 - 2 * e / y, 0), ref=unconfirmed("mesh_bracket", MESHES))
        strength = min_(f_d + 2 * self.ratio * self.f_yd * share, 2 * f_d)
        return part.let("reinforced_strength", strength, "MPa", ref=MESHES)

    def full_strength_eccentricity(self, f_d: Value, depth: Value) -> Value:
        """The greatest at which f_dr is still at its cap of 2 f_d; negative if the meshes never reach the cap."""
        return 0.25 * depth * (1 - f_d / (2 * self.ratio * self.f_yd))
