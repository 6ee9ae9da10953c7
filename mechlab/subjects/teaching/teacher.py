"""A lesson from a subject's steps. A subject extends this to add its decisions and its figures."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import takewhile
from random import Random
from typing import Any, Generic, NamedTuple

from mechlab.core.keys import Key
from mechlab.core.quantities.syntax import names_in, parse_expression
from mechlab.core.quantities.systems import is_of_forces
from mechlab.core.quantities.units import format_quantity, parse_unit
from mechlab.core.steps import Constant, Step
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import Rich, as_text, filled
from mechlab.documents.blocks import Block, Entry, Line, Text, say
from mechlab.marking.judging import Marker, P, Position, S
from mechlab.marking.measures import Answer, Aspect, number_for
from mechlab.marking.questions import Question, questions_about
from mechlab.marking.rules import Rules
from mechlab.subjects.printing.walk import Walk
from mechlab.subjects.teaching.checking import Checker
from mechlab.subjects.teaching.rungs import rungs_of, up_to, without_values
from mechlab.subjects.teaching.topics import Topic, topic_of
from mechlab.subjects.teaching.turns import Choice, Help, Reply, Titled, Turn

_MOST_CHOICES = 4
_ASPECTS = {
    Aspect.X: msg("Multiply the vector's size by the cosine of its angle from the x axis."),
    Aspect.Y: msg("Multiply the vector's size by the sine of its angle from the x axis."),
    Aspect.ANGLE: msg("See on the figure which way the vector points, and measure its angle from the x axis."),
    Aspect.SENSE: msg("A positive value turns counter-clockwise, and a negative one clockwise."),
}


class Brief(NamedTuple):
    """What a lesson is to teach, and what it must keep to itself."""

    asked: Sequence[Question]
    rules: Rules
    secret: Collection[str] = ()  # the keys of answers that are the same in the student's own variant
    unsolved: Collection[str] = ()  # the keys of their task's questions that they may still get points for


class Teacher(Generic[P, S]):
    def __init__(self, marker: Marker[P, S], topics: Sequence[Topic], problem: P, whole: S, brief: Brief) -> None:
        """It teaches the first position. The others are worked in the same way."""
        self.marker, self.topics, self.problem, self.brief = marker, topics, problem, brief
        self.solution: S = whole.positions[0]
        self.position = Position(marker, problem, self.solution, brief.rules)
        self.steps, self.checker = self.position.steps, Checker(self.position)
        self.asked = [question for question in brief.asked if not question.position]
        self.quantities = {question.quantity for question in self.asked}
        self.secret = {question.quantity for question in self.asked if question.key in brief.secret}

    @cached_property
    def turns(self) -> list[Turn]:
        turns: dict[str, Turn] = {}
        for turn in self.lesson():
            if not (turn.question and (turn.key in self.brief.secret or turn.question.quantity in self.secret)):
                turns.setdefault(turn.key, turn)
        return list(turns.values())

    def lesson(self) -> Iterator[Turn]:
        for question in self.asked:
            if question.quantity not in self.steps:
                yield self.stated(question)
        yield from self.through(self.needed)

    @cached_property
    def needed(self) -> list[str]:
        """The steps that lead to the asked answers, in the order in which they are taught."""
        keys, parts = self.steps.needed_for(self.wanted()), self.solution.vocabulary.parts
        in_order = (key for key in self.steps.steps if key in keys)
        return sorted(in_order, key=lambda key: parts.index(self.solution.vocabulary[key].part))

    def wanted(self) -> set[str]:
        return self.quantities

    def through(self, keys: Iterable[str]) -> Iterator[Turn]:
        for key in keys:
            name = self._last_name(key)
            if name in self.quantities or (self.solution.has(name) and self.is_worked_out(self.steps.steps[key])):
                yield from self._which_formula(self.steps.steps[key])
                yield from self._quantity(name, key)

    def _last_name(self, key: str) -> str:
        """A value that has several names is taught once, by the one that the task uses."""
        later = next((name for name, same in self.steps.twins.items() if same == key and name in self.steps), None)
        return self._last_name(later) if later and key not in self.quantities else key

    def is_worked_out(self, step: Step) -> bool:
        """It deserves a turn, though the task does not ask for it."""
        return bool(self.steps.values[step.key])

    def chapter_of(self, question: Question) -> Message:
        return question.part.name

    def question(self, key: str) -> Question:
        return questions_about(self.solution, [key])[0]

    def _turn(self, question: Question, **details: Any) -> Turn:
        links, points = question.links_and_points
        chapter, topic = self.chapter_of(question), topic_of(self.topics, question).slug
        details = {"links": self.links_of(question) or links, "points": points} | details
        return Turn(question.key, chapter, question.name, topic, question=question, **details)

    def links_of(self, question: Question) -> Sequence[str]:
        return ()

    def figures_for(self, question: Question) -> Sequence[Titled]:
        return ()

    def _quantity(self, name: str, key: str) -> Iterator[Turn]:
        """Its usual form, and then any other that the task asks for."""
        question, forms = self.question(name), [each for each in self.asked if each.quantity == name]
        figures = partial(self.figures_for, question)
        others = [each for each in forms if each.aspect in (Aspect.X, Aspect.Y, Aspect.ANGLE) and each != question]
        also_for = [key, *(each.key for each in forms if each not in others)]
        help_ = partial(self._help, name, key)
        yield self._turn(question, help=help_, facts=partial(self._facts, key), figures=figures, also_for=also_for)
        for each in others:
            facts = partial(self._entries, [name] * (each.aspect != Aspect.ANGLE))
            yield self.stated(each, [say(str(_ASPECTS[each.aspect]))], facts=facts, figures=figures)

    def stated(self, question: Question, idea: Sequence[Block] = (), way: Sequence[Block] = (), **details: Any) -> Turn:
        """A turn for an answer that no step derives. Its idea is its topic's, unless it has one of its own."""

        def help_() -> Help:
            answer = question.kind.in_words(question.model_answer(self.solution), self.solution)
            if question.is_measured:
                answer = self._text(question)
            result = Line(question.symbol, None, answer) if question.symbol else say(answer)
            return Help(idea or topic_of(self.topics, question).blocks()[:1], (), way, [result])

        return self._turn(question, **({"help": help_} | details))

    def _text(self, question: Question) -> str:
        value = number_for(question, self.solution.values.get(question.quantity, 0))
        return format_quantity(value, question.unit, self.solution.vocabulary.digits)

    def walk(self, key: str) -> Walk:
        return Walk(self.steps, self.solution)

    def derivation(self, key: str) -> Iterable[Block]:
        return self.walk(key).through([key])

    def _help(self, name: str, key: str) -> Help:
        blocks = list(up_to(self.derivation(key), {name, key, self.walk(key).same.get(key, key)}))
        if not (blocks and isinstance(blocks[-1], Line) and blocks[-1].key):
            blocks.append(self.walk(name).line(name, None))
        idea, formula, numbers, result = rungs_of(blocks)
        question = self.question(name)
        if question.is_measured and as_text(result[0].name) != as_text(question.symbol):  # type: ignore[union-attr]
            result = [*result, Line(question.symbol, None, self._text(question))]
        symbols = [as_text(self.solution.vocabulary.symbol_of(each)) for each in self.secret]
        idea = idea or topic_of(self.topics, question).blocks()[:1]
        return Help(*(without_values(rung, symbols) for rung in (idea, formula, numbers, result)))

    def _facts(self, key: str) -> list[Entry]:
        step = self.steps.steps[key]
        used = names_in(step.formula.expression) if step.formula else ()
        constants = (of for name, of in step.names.items() if isinstance(of, Constant) and of.unit and name in used)
        named = (constant for constant in constants if not constant.symbol[0].text[0].isdigit())
        return [*self._entries(step.uses), *(self._constant(each, key) for each in named), *self.more_facts(key)]

    def more_facts(self, key: str) -> Iterable[Entry]:
        return ()

    def _constant(self, constant: Constant, key: str) -> Entry:
        of_forces = is_of_forces(self.solution.vocabulary[key].unit)
        unit = (self.solution.working_unit if of_forces else self.solution.shown_unit)(constant.unit)
        size = abs(constant.value) if isinstance(constant.value, complex) else constant.value
        return Entry(constant.symbol, format_quantity(size / parse_unit(unit).factor, unit, 4))

    def _entries(self, keys: Iterable[str]) -> list[Entry]:
        entries = []
        for key in dict.fromkeys(self._shown_as(key) for key in keys):
            if key in self.secret:
                entries.append(
                    Entry(self.question(key).symbol, "", _("Work this out yourself: your task asks for it."))
                )
            elif self.solution.values.get(key):
                angle = self._text(self.question(f"{key}:angle")) if self._is_a_vector(key) else ""
                note = _("at %(angle)s to the x axis") % {"angle": angle} if angle else ""
                entries.append(Entry(self.question(key).symbol, self.solution.text(key), note))
        return entries

    def _is_a_vector(self, key: str) -> bool:
        return key in self.solution.vectors and not self.solution.vocabulary[key].is_direction

    def _shown_as(self, key: str) -> str:
        """A step that is not stored only passes an earlier value on."""
        uses = self.steps.steps[key].uses if key in self.steps else ()
        return self._last_name(uses[0] if len(uses) == 1 and not self.solution.has(key) else key)

    def decision(
        self,
        key: str,
        about: Question,
        name: Message,
        prompt: Rich,
        choices: Iterable[Choice],
        idea: Rich,
        **details: Any,
    ) -> Turn:
        """`about` gives it its chapter and its topic."""
        offered = list({choice.shown: choice for choice in reversed(list(choices))}.values())[::-1][:_MOST_CHOICES]
        right = [c.shown if isinstance(c.shown, Line) else Text(c.shown) for c in offered if not c.fault]
        Random(f"{key} {sorted(map(abs, self.solution.values.values()))[-1:]}").shuffle(offered)
        details = {
            "links": self.links_of(about) or about.links_and_points[0],
            "points": about.links_and_points[1],
        } | details
        topic = topic_of(self.topics, about).slug
        help_ = partial(Help, [Text(idea)], (), (), right)
        return Turn(key, self.chapter_of(about), name, topic, help_, None, offered, prompt, **details)

    def _which_formula(self, step: Step) -> Iterator[Turn]:
        """At a formula's first use, if its slips are other formulas for a scalar."""
        formula, true = step.formula, self.steps.values[step.key]
        if not formula or isinstance(true, complex) or not self.question(step.key).is_measured:
            return
        slips = [slip for slip in formula.slips if slip.hint and slip.instead not in ("", "0")]
        slips = [slip for slip in slips if "right" not in names_in(parse_expression(slip.instead))]
        slips = [slip for slip in slips if abs(step.by(slip.instead, self.steps.values) - true) > 1e-6 * abs(true)]
        first = next(key for key in self.needed if self.steps.steps[key].formula is formula) if slips else None
        if first != step.key:
            return
        walk, question = self.walk(step.key), self.question(step.key)
        lines = [(walk.by_formula(step, formula.text), None), *((walk.by_formula(step, s.instead), s) for s in slips)]
        name = msg("%(name)s: the formula", name=question.name)
        prompt = filled(_("Which formula gives %(symbol)s?"), symbol=question.symbol)
        choices = [Choice.of(line, slip) for line, slip in lines if line]
        if len({choice.shown for choice in choices}) > 1 and lines[0][0]:
            yield self.decision(f"formula-of:{step.key}", question, name, prompt, choices, say(str(step.why)).text)

    def reply(self, turn: Turn, answer: Any) -> Reply:
        """`answer` is a choice's index, or what the question's kind has read."""
        if not (question := turn.question):
            choice = turn.choices[answer]
            return Reply(not choice.fault, choice.slip, choice.fault)
        if question.is_measured:
            earlier = takewhile(lambda each: each is not turn, self.turns)
            known = {key for each in earlier if each.question for key in (each.key, *each.also_for)}
            return self.checker.reply(Answer.to(question, answer), known - {question.quantity})
        verdicts = self.marker.mark([question], {question.key: answer}, self.problem, self.solution, self.brief.rules)
        verdict = verdicts[question.key]
        return Reply(verdict.outcome == "right", verdict.slip, verdict.hint(self.marker.hints))

    def turn_for(self, key: str) -> Turn | None:
        """The one that teaches a question of the task: the very same, or else one of its family."""
        key, turns = key.partition("#")[0], [turn for turn in self.turns if turn.question]
        same = (turn for turn in turns if key == turn.key or key in turn.also_for)
        alike = (turn for turn in turns if Key.of(turn.key)[:2] == Key.of(key)[:2])
        return next(same, None) or next(alike, None)
