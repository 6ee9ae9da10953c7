"""A student's lesson: one turn to a page."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechlab.core.text.messages import Message
from mechlab.marking import Unreadable
from mechlab.subjects.teaching.turns import Help
from mechlab.web.assignments.access import check_has_opened
from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.courses.access import SignedInRequest, member_of
from mechlab.web.jobs.tasks import failed_jobs
from mechlab.web.submissions.boards import board_page, guidance
from mechlab.web.submissions.forms import AnswersForm
from mechlab.web.submissions.models import Task
from mechlab.web.submissions.views.task import task_in
from mechlab.web.tutor import moves
from mechlab.web.tutor.handlers import prepare_lesson
from mechlab.web.tutor.models import MOST_LESSONS, Lesson, Move
from mechlab.web.tutor.progress import Progress, topic_to_read
from mechlab.web.tutor.syllabus import Place, Syllabus, syllabus_of

_LONGEST_KEPT = 50_000  # characters of an answer, which is more than any kind of answer takes


def _check_is_offered(task: Task) -> None:
    if not task.assignment.tutor:
        raise PermissionDenied(_("Your instructor has turned the tutor off in this assignment."))


def _own_lesson(request: SignedInRequest, pk: int) -> Lesson:
    lesson = get_object_or_404(Lesson.objects.defer("variant", "example"), pk=pk)
    if not (task := Task.found(id=lesson.task_id, student_id=request.user.pk)):
        raise Http404
    member_of(request, task.assignment.course)
    check_has_opened(request, task.assignment)
    _check_is_offered(task)
    lesson.task = task
    return lesson


def learn(request: SignedInRequest, pk: int) -> HttpResponse:
    """Goes on with the last lesson, perhaps at a question's step. Only a POST asks for fresh numbers."""
    _check_is_offered(task := task_in(request, pk))
    last = task.lessons.defer("variant", "example").filter(revision=task.assignment.revision).last()
    if task.load_variant().analysed_at is None or (
        not last and task.assignment.course.is_archived(request.received_at)
    ):
        return redirect(task)
    if not (lesson := last if last and request.method != "POST" else moves.start_lesson(task)):
        messages.error(request, _("You have had all %(limit)s sets of practice numbers.") % {"limit": MOST_LESSONS})
        return redirect(last or task)
    if question := request.GET.get("question", "")[:200]:
        return redirect(lesson.address_of(question=question))
    # A new lesson opens at its problem, and one that was begun opens at its step.
    return redirect(lesson.address_of() if lesson.moves.exists() else lesson)


@require_safe
def waiting(request: SignedInRequest, pk: int) -> HttpResponse:
    lesson = _own_lesson(request, pk)
    return HttpResponseClientRefresh() if lesson.ready_at or _has_failed(lesson) else HttpResponse(status=204)


def _has_failed(lesson: Lesson) -> bool:
    return failed_jobs(prepare_lesson, Lesson.objects.filter(pk=lesson.pk)).exists()


def lesson_page(request: SignedInRequest, pk: int) -> HttpResponse:
    lesson = _own_lesson(request, pk)
    assignment = lesson.task.assignment
    context: dict[str, Any] = {"lesson": lesson, "assignment": assignment, "course": assignment.course}
    is_stale = bool(lesson.ready_at) and lesson.revision != assignment.revision
    if is_stale or not lesson.ready_at or not (syllabus := syllabus_of(lesson)).places:
        context |= {"is_stale": is_stale, "has_failed": not lesson.ready_at and _has_failed(lesson)}
        return render(request, "tutor/waiting.html", context)
    if request.method == "POST":
        return _act(request, lesson, syllabus, context)
    progress = Progress(lesson, syllabus)
    key = _wanted_key(request, lesson, progress)
    if key is None:
        skills = progress.skills(assignment.subject.hints)
        context |= {"progress": progress, "before": _recap(request, progress), "skills": skills}
        context |= {
            "went_well": [each for each in skills if each.alone],
            "to_practise": [e for e in skills if e.hard],
        }
        return render(request, "tutor/end.html", context)
    return _turn_page(request, progress, key, context)


def _wanted_key(request: SignedInRequest, lesson: Lesson, progress: Progress) -> str | None:
    """None for the end."""
    assignment, query = lesson.task.assignment, request.GET
    if query.get("step") in progress.stops:
        return query["step"]
    for question in (each for each in assignment.needed if each.key == query.get("question")):
        if key := progress.syllabus.teaching(question, assignment.subject.is_same_in_every_variant(question)):
            return key
        messages.info(request, _("That answer is the same for any numbers, so the tutor cannot show it."))
    return None if "end" in query else progress.next_key(query.get("after"))


def _recap(request: SignedInRequest, progress: Progress) -> dict[str, Any] | None:
    """The turn that has just been answered rightly."""
    stop = progress.stops.get(request.GET.get("after", ""))
    if not (stop and stop.outcome in (Move.Outcome.ALONE, Move.Outcome.HELPED)):
        return None
    turn, setting = progress.syllabus.places[stop.turn.key]
    is_drawn = turn.question and turn.question.kind.drawn
    return {"name": turn.name, "blocks": () if is_drawn else setting.help_for(turn).result}


def _typed(request: SignedInRequest, place: Place) -> str:
    if not (question := place.turn.question):
        return request.POST.get("choice", "")[:10]
    widget = AnswersForm(None, [question], place.setting.teacher.solution, "en", {}).fields[question.key].widget
    return str(widget.value_from_datadict(request.POST, {}, question.key) or "").replace("\0", "")[:_LONGEST_KEPT]


def _act(request: SignedInRequest, lesson: Lesson, syllabus: Syllabus, context: dict[str, Any]) -> HttpResponse:
    if not (place := syllabus.places.get(key := request.POST.get("step", ""))):
        return redirect(lesson)
    move, text = moves.move_at(lesson, place.turn), _typed(request, place)
    if "skip" in request.POST:
        moves.keep_typed(move, text)
        move.save()
        turns = [each.turn for each in syllabus.places.values() if each.turn.chapter == place.turn.chapter]
        moves.skip(lesson, turns if request.POST["skip"] == "chapter" else [place.turn])
        return redirect(lesson.address_of(after=key))
    if "help" in request.POST:
        moves.keep_typed(move, text)
        seen = request.POST["help"]
        moves.open_rung(move, place.setting.help_for(place.turn), int(seen) if seen in "0123" and len(seen) == 1 else 0)
        return redirect(f"{lesson.get_absolute_url()}?{urlencode({'step': key})}#help")
    try:
        moves.answer(move, place, text, typing_language(request, [text]))
    except Unreadable as error:
        moves.keep_typed(move, text)
        move.save()
        return _turn_page(request, Progress(lesson, syllabus), key, context | {"error": error})
    return redirect(lesson.address_of(step=key) if move.is_wrong else lesson.address_of(after=key))


def _turn_page(request: SignedInRequest, progress: Progress, key: str, context: dict[str, Any]) -> HttpResponse:
    (turn, setting), stop = progress.syllabus.places[key], progress.stops[key]
    move, solution = stop.move or Move(), setting.teacher.solution
    help_ = setting.help_for(turn) if move.rungs else Help()
    rungs = [(name, blocks) for name, blocks in zip(Help._fields, help_, strict=True) if blocks]
    context |= {
        "progress": progress,
        "turn": turn,
        "move": move,
        "setting": setting,
        "before": _recap(request, progress),
    }
    context |= {"rungs": rungs[: move.rungs], "next_rung": next((name for name, _blocks in rungs[move.rungs :]), "")}
    context |= {"number": list(progress.stops).index(key) + 1, "topic": topic_to_read(stop), "facts": turn.facts()}
    context |= {"hint": move.hint and Message.from_json(move.hint), "figures": setting.plates_for(turn)}
    if question := turn.question:
        context["field"] = AnswersForm(None, [question], solution, "en", {question.key: move.typed})[question.key]
        context |= {"question": question, "pickable": question.kind.links(solution), "plates": lambda: setting.schemes}
        context["notes"] = setting.subject.notes([question], solution)
        if move.is_wrong and not move.hint:
            context["hint"] = question.kind.fault(move.typed, solution)
        if question.kind.drawn and setting.variant:
            context["board"] = board_page(key, setting.variant, None, move.is_solved, is_taught=True)
    return render(request, "tutor/turn.html", context)


@require_POST
def drawing(request: SignedInRequest, pk: int) -> HttpResponse:
    """Keeps a construction as it grows, and says whether its steps are right so far."""
    lesson = _own_lesson(request, pk)
    is_current = lesson.ready_at and lesson.revision == lesson.task.assignment.revision
    place = syllabus_of(lesson).places.get(request.POST.get("step", "")) if is_current else None
    if not (place and (question := place.turn.question) and question.kind.drawn and place.setting.variant):
        raise Http404
    moves.keep_typed(move := moves.move_at(lesson, place.turn), text := _typed(request, place))
    move.save()
    try:
        told = guidance(place.setting.variant, [question], {question.key: moves.read_reply(place, text, "en")})
    except Unreadable as error:
        told = {question.key: str(error) if text else ""}
    return JsonResponse({"text": told[question.key]})
