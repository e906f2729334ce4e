"""The inputs and results of a rigid pile."""

from ...ground.columns import layer_result
from ...ground.cover import LOST_DEPTH
from ...ground.profile import NEEDED_GROUND
from ...ground.states import STATE
from ...sheet.declaration import Result, choice, number
from ...sheet.search import SOUGHT, STEP
from ..lateral.earth import SLOPE

METHODS = ("brinch-hansen", "kempfert", "coyle", "broms")
# Kempfert 4.3 b: the rotation in service, and the pivot's depth as a share of the length.
SOIL_GROUPS = {"grobkörnig": ("0,8°", "0,75"), "gemischtkörnig": ("0,85°", "0,71"), "feinkörnig": ("0,9°", "0,67")}

DIAMETER = number("D", "m", (0.1, 4), "Pfahldurchmesser", "diameter of a round pile")
LENGTH = number("L", "m", (0.3, 30), "Pfahllänge im Boden", "length in the ground", words=(SOUGHT,))
SLOPE_FACTOR = number(
    "B", "", (0.05, 1), "Böschungsfaktor", "from Kempfert's figure 5; approximated from β if left out"
)
INPUTS = (
    NEEDED_GROUND,
    DIAMETER,
    LENGTH,
    STEP,
    SLOPE,
    SLOPE_FACTOR,
    STATE,
    number("κ", "", (1, 9), "Tragfähigkeitsbeiwert in Geländehöhe", "for `coyle`, from Kempfert's figure 12"),
    number(
        "E",
        "MN/m²",
        (1000, 300_000),
        "Elastizitätsmodul des Pfahls",
        "of a solid section, for its rigidity",
        default="30000 MN/m²",
    ),
    choice(
        "boden",
        tuple(SOIL_GROUPS),
        "Bodengruppe",
        "sets ψ_0 and ξ; if left out, `grobkörnig` with φ' and `feinkörnig` without, or the worse of both",
    ),
    number("ψ_0", "°", (0.05, 3), "Verdrehung unter der zulässigen Last", "rotation in service"),
    number(
        "ξ", "", (0.5, 0.95), "Tiefe des Drehpunkts, bezogen auf die Länge", "depth of the pivot in service, over L"
    ),
)
RESULTS = (
    Result("H_u", "kN", "Bruchlast", "failure load on level ground"),
    Result("z_0", "m", "Tiefe des Drehpunkts im Bruch", "depth of the pivot at failure"),
    Result("z_r", "m", "Tiefe des vollen Seitendrucks", "Coyle's depth of full resistance"),
    Result("H_g", "kN", "Grenzlast bei 2° Verdrehung", "limit load at a rotation of 2°"),
    Result("H_zul", "kN", "zulässige Horizontallast", "allowed load"),
    Result("n", "", "Exponent des Bettungsverlaufs", "exponent of the bedding in service"),
    Result("k_s", "MN/m³", "Bettungsmodul am Pfahlfuß", "its modulus at the toe"),
    Result(
        "u_0", "mm", "Verschiebung in Geländehöhe unter der zulässigen Last", "displacement at the ground under H_zul"
    ),
    Result("M_max,k", "kNm", "größtes Moment", "greatest moment under H_k, or else under H_zul"),
    Result("z_M", "m", "Tiefe des größten Moments", "its depth"),
    Result("V_max,k", "kN", "größte Querkraft, Betrag", "greatest shear"),
    *(
        Result(f"{name},i", "", f"{meaning} für {part}", "coefficient of Brinch Hansen")
        for letter, part in (("q", "das Bodengewicht"), ("c", "die Kohäsion"))
        for name, meaning in (
            (f"K_{letter}0", "Beiwert in Geländehöhe"),
            (f"K_{letter}T", "Beiwert in großer Tiefe"),
            (f"a_{letter}", "Übergangsbeiwert"),
        )
    ),
    LOST_DEPTH,
    *map(layer_result, ("φ'", "c'", "c_u", "k_s", "n_h", "E_s")),
)
NORMS = ("η_2", "η", "n_starr", "D_s,max")
