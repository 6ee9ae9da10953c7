"""The formulas of a machine's dynamics, each with its reason and its slips."""

from mechlab.core.formulas import Formula, Slip
from mechlab.core.text.messages import msg

WEIGHTS_LEFT_OUT = Slip(
    "weights-left-out", msg("The weights seem to be left out of the reduced moment."), "loads", singly=False
)
REDUCED_MOMENT = Formula(
    "loads + weights",
    msg("The reduced moment is that of the loads and of the weights together."),
    [WEIGHTS_LEFT_OUT],
)
WORK = Formula(
    "before + (first + second)*step/2",
    msg("Work is the area under the reduced moment. Add it up by trapezoids, with the angle in radians."),
    [
        Slip(
            "work-in-degrees",
            msg("The angle between positions seems to be in degrees. Work needs it in radians."),
            "before + (first + second)*step*90/pi",
            singly=False,
        )
    ],
)
CONSTANT_MOMENT = Formula(
    "-work/cycle",
    msg("In steady motion the work of all moments over a cycle is zero."),
    [Slip("one-turn", msg("Check how many turns of the crank one cycle takes."), "-work/turn")],
)
POWER = Formula("abs(moment*omega)", msg("A moment's power is the moment times the angular velocity."))
ENERGY = Formula("work + moment*angle", msg("Kinetic energy changes by the work of all moments."))
OF_THE_CONSTANT_INERTIA = Formula(
    "energy - inertia*omega^2/2",
    msg("Take away the links' own energy, at the mean speed. The rest belongs to the constant inertia."),
)
FLYWHEEL = Formula(
    "swing/(delta*omega^2) - mean - shaft",
    msg("The whole constant inertia must take up the swing of energy. The flywheel is what is still missing."),
    [
        Slip(
            "half-fluctuation",
            msg("Check δ. It is the whole swing of speed over the mean, so a speed within ±x has δ twice as large."),
            f"swing*{factor}/(delta*omega^2) - mean - shaft",
        )
        for factor in (2, 0.5)
    ]
    + [
        Slip(
            "inertia-not-subtracted",
            msg("The inertia that the machine already has seems not to be subtracted."),
            "swing/(delta*omega^2)",
        )
    ],
)
ON_ITS_SHAFT = Formula(
    "inertia/ratio^2",
    msg("On a faster shaft, a smaller flywheel has the same energy."),
    [Slip("ratio-not-squared", msg("Check how the ratio of speeds enters a kinetic energy."), "inertia/ratio")],
)
DISC_DIAMETER = Formula(
    "(32*inertia/(pi*density*width))^0.2", msg("A disc's inertia is its mass times its diameter squared, over eight.")
)
DISC_MASS = Formula("8*inertia/diameter^2", DISC_DIAMETER.why)
RIM_MASS = Formula("4*inertia/diameter^2", msg("All the mass of a rim lies at its mean diameter."))
TRUE_SPEED = Formula("omega + excess", msg("Add that to the mean speed."))
EXCESS_SPEED = Formula(
    "(energy - middle)/((flywheel + shaft)*omega)",
    msg("The speed is the mean one where the energy of the constant inertia is in the middle of its swing."),
)
TRUE_ACCELERATION = Formula(
    "(moment + constant - omega^2*slope/2)/(flywheel + shaft + inertia)",
    msg("The equation of motion has a term for the change of the reduced inertia."),
    [
        Slip(
            "slope-dropped",
            msg("The term for the change of the reduced inertia seems to be left out of the equation of motion."),
            "(moment + constant)/(flywheel + shaft + inertia)",
        )
    ],
)
ONE_LOOP = Slip(
    "one-loop",
    msg("This fits one loop of the diagram. The excess work runs from the lowest energy of the cycle to the highest."),
)
