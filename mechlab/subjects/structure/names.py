"""The course's words for links and pairs."""

from mechlab.core.text.messages import Message, msg
from mechlab.mechanics.structure.groups import PairType
from mechlab.mechanics.structure.names import Name

LINK_NAMES: dict[str, Message] = {
    Name.FRAME: msg("frame"),
    Name.CRANK: msg("crank"),
    Name.ROCKER: msg("rocker"),
    Name.COUPLER: msg("coupler"),
    Name.SLIDER: msg("slider"),
    Name.SLOTTED_LINK: msg("slotted link"),
    Name.BLOCK: msg("block"),
    Name.CAM: msg("cam"),
    Name.ROLLER: msg("roller"),
    Name.FOLLOWER: msg("follower"),
    Name.FIXED: msg("fixed link"),
    Name.WHEEL: msg("wheel"),
    Name.RACK: msg("rack"),
}
LINK_MOTIONS: dict[str, Message] = {
    Name.FRAME: msg("Stands still."),
    Name.CRANK: msg("Turns fully about a pivot of the frame."),
    Name.ROCKER: msg("Swings about a pivot of the frame."),
    Name.COUPLER: msg("Is paired only with moving links."),
    Name.SLIDER: msg("Slides on the frame."),
    Name.SLOTTED_LINK: msg("Turns about a pivot of the frame, and has a sliding pair with a moving link."),
    Name.BLOCK: msg("Slides on a moving link."),
    Name.CAM: msg("Moves another link by its profile."),
    Name.ROLLER: msg("Spins freely, which changes no other link's motion."),
    Name.FOLLOWER: msg("Is moved by a cam's profile."),
    Name.FIXED: msg("Cannot move relative to the frame."),
    Name.WHEEL: msg("Rolls on another link, or carries a rope or a belt."),
    Name.RACK: msg("Has a straight edge that a wheel rolls on."),
}
PAIR_NAMES: dict[tuple[PairType, int], Message] = {
    ("hinge", 5): msg("hinge"),
    ("hinge", 4): msg("cylindrical"),
    ("hinge", 3): msg("spherical"),
    ("slider", 5): msg("sliding"),
    ("slider", 4): msg("cylindrical"),
    ("rolling", 5): msg("rolling without slip"),
    ("contact", 4): msg("planar contact"),
    ("contact", 2): msg("line contact"),
    ("contact", 1): msg("point contact"),
}
TOUCHING = {"lower": msg("lower"), "higher": msg("higher")}
HIGHER = ("contact", "rolling")  # by Reuleaux: they touch in a point or a line
DYAD_PAIRS = {1: msg("RRR"), 2: msg("RRP"), 3: msg("RPR"), 4: msg("PRP"), 5: msg("RPP")}
