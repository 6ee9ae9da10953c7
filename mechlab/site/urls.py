from collections.abc import Callable
from functools import partial

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.http import HttpResponse
from django.urls import path
from django.views.i18n import set_language

from mechlab.site import errors, health
from mechlab.site.plotly_script import VERSION, plotly_script
from mechlab.web.api import root as api
from mechlab.web.api.tokens import tokens
from mechlab.web.assignments.views import extensions, own_questions, pictures, preview, problems, table
from mechlab.web.assignments.views import setting as assignments
from mechlab.web.courses.views import accounts, courses
from mechlab.web.gradebook.views import assignment as results
from mechlab.web.gradebook.views import by_hand, columns, revision, student
from mechlab.web.gradebook.views import course as gradebook
from mechlab.web.handouts import views as handouts
from mechlab.web.lti.views import entering, handshake, registering, windows
from mechlab.web.lti.views import pages as lti
from mechlab.web.people.views import course as course_pages
from mechlab.web.people.views import invitations, members, papers, roster
from mechlab.web.problems.views import editor, shelf
from mechlab.web.submissions.views import analysis, attachments, draft, handing_in, overview, self_check, task, trying
from mechlab.web.submissions.views.shown import shown_sample, shown_variant
from mechlab.web.tutor.views import lesson, method, staff

_OF_A_SOLUTION: list[tuple[str, str, Callable[..., HttpResponse]]] = [
    ("analysis/", "analysis", partial(analysis.subject_page, name="analysis")),
    ("structure/", "structure", partial(analysis.subject_page, name="structure")),
    ("worked/", "worked", handouts.worked_solution),
    ("explorer/", "explorer", handouts.explorer),
    ("files/<str:name>", "file", handouts.solution_file),
]

urlpatterns = [
    path("", overview.home, name="home"),
    path("setup/", accounts.setup, name="setup"),
    path("sign-in/", accounts.sign_in, name="sign_in"),
    path("sign-in/sample/<int:pk>/", accounts.sign_in_as_sample, name="sign_in_as_sample"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("password/", accounts.change_password, name="change_password"),
    path("instructors/", accounts.instructors, name="instructors"),
    path("passwords/", accounts.reset_link, name="reset_link"),
    path("password/cancel-code/", invitations.cancel_codes, name="cancel_codes"),
    path("jobs/", health.jobs, name="jobs"),
    path("healthz", health.alive, name="healthz"),
    path("readyz", health.ready, name="readyz"),
    path("readyz/jobs", health.working, name="readyz_jobs"),
    path("join/", courses.join, name="join"),
    path("courses/new/", courses.new_course, name="new_course"),
    path("courses/<int:pk>/", overview.course, name="course"),
    path("courses/<int:pk>/assignments/new/", problems.new_assignment, name="new_assignment"),
    path("courses/<int:pk>/settings/", course_pages.course_settings, name="course_settings"),
    path("courses/<int:pk>/code/", course_pages.new_join_code, name="new_join_code"),
    path("courses/<int:pk>/archive/", course_pages.archive, name="archive_course"),
    path("courses/<int:pk>/copy/", course_pages.copy, name="copy_course"),
    path("courses/<int:pk>/people/", members.people, name="people"),
    path("courses/<int:pk>/people/new/", members.new_member, name="new_member"),
    path("courses/<int:pk>/roster/", roster.roster, name="roster"),
    path("courses/<int:pk>/invitations/", invitations.invitations, name="invitations"),
    path("courses/<int:pk>/gradebook/", gradebook.book, name="gradebook"),
    path("courses/<int:pk>/gradebook/<str:name>", gradebook.export, name="gradebook_file"),
    path("courses/<int:pk>/weights/", columns.weights, name="gradebook_weights"),
    path("columns/<int:pk>/", columns.entries, name="gradebook_column"),
    path("courses/<int:pk>/audit/", gradebook.audit, name="audit"),
    path("members/<int:pk>/", members.member, name="member"),
    path("members/<int:pk>/merge/", members.merge_member, name="merge_member"),
    path("invitation/<slug:code>/", invitations.accept, name="invitation"),
    path("password/forgotten/", accounts.forgotten, name="forgotten"),
    path("password/new/<uidb64>/<token>/", accounts.new_password, name="new_password"),
    path("assignments/<int:pk>/table/", table.table, name="variant_table"),
    path("assignments/<int:pk>/open/", assignments.open_as_it_is, name="open_assignment"),
    path("assignments/<int:pk>/variants/", results.variants, name="variants"),
    path("assignments/<int:pk>/statistics/", results.statistics, name="statistics"),
    path("assignments/<int:pk>/extensions/", extensions.extensions, name="extensions"),
    path("assignments/<int:pk>/fix/", revision.fix, name="fix_assignment"),
    path("assignments/<int:pk>/remarking/", revision.preview, name="remarking"),
    path("assignments/<int:pk>/students/<int:student>/", student.answers, name="answers"),
    path("assignments/<int:pk>/", results.assignment, name="assignment"),
    path("assignments/<int:pk>/edit/", assignments.edit, name="edit_assignment"),
    path("assignments/<int:pk>/pictures/<int:number>/", pictures.picture, name="picture"),
    path("assignments/<int:pk>/questions/", own_questions.own_questions, name="own_questions"),
    path("assignments/<int:pk>/problems/new/", problems.add_problem, name="add_problem"),
    path("assignments/<int:pk>/by-hand/", by_hand.queue, name="marking_queue"),
    path("by-hand/<int:pk>/", by_hand.mark, name="mark_by_hand"),
    path("tasks/<int:pk>/by-hand/<int:number>/", handing_in.hand_in, name="hand_in"),
    path("assignments/<int:pk>/preview/", preview.preview, name="draft_preview"),
    path("assignments/<int:pk>/progress/", assignments.progress, name="assignment_progress"),
    path("assignments/<int:pk>/withdraw/", assignments.withdraw, name="withdraw_assignment"),
    path("assignments/<int:pk>/reveal/", assignments.reveal, name="reveal_assignment"),
    path("assignments/<int:pk>/copy/", assignments.copy, name="copy_assignment"),
    path("assignments/<int:pk>/delete/", assignments.delete, name="delete_assignment"),
    path("assignments/<int:pk>/retry/", results.retry, name="retry_jobs"),
    path("assignments/<int:pk>/task/", task.task, name="task"),
    path("assignments/<int:pk>/try/", trying.try_assignment, name="try_assignment"),
    path("assignments/<int:pk>/practice/", task.new_practice, name="new_practice"),
    path("assignments/<int:pk>/learn/", lesson.learn, name="learn"),
    path("assignments/<int:pk>/tutor/", staff.use_of_the_tutor, name="tutor_use"),
    path("lessons/<int:pk>/", lesson.lesson_page, name="lesson"),
    path("lessons/<int:pk>/waiting/", lesson.waiting, name="lesson_waiting"),
    path("lessons/<int:pk>/drawing/", lesson.drawing, name="lesson_drawing"),
    path("method/", method.contents, name="method"),
    path("method/<slug:slug>/", method.topic, name="method_topic"),
    path("practice/<int:pk>/", task.practice, name="practice"),
    path("tasks/<int:pk>/waiting/", task.waiting, name="task_waiting"),
    path("tasks/<int:pk>/next-stage/", task.next_stage, name="next_stage"),
    path("tasks/<int:pk>/draft/", draft.draft, name="draft"),
    path("tasks/<int:pk>/files/", attachments.attach, name="attach"),
    path("files/<int:pk>/", attachments.attachment, name="attachment"),
    path("files/<int:pk>/remove/", attachments.detach, name="detach"),
    path("variants/<int:pk>/task.pdf", handouts.task_sheet, name="task_sheet"),
    path("assignments/<int:pk>/tasks.pdf", handouts.group_sheets, {"name": "tasks.pdf"}, name="group_tasks"),
    path("assignments/<int:pk>/keys.pdf", handouts.group_sheets, {"name": "keys.pdf"}, name="group_keys"),
    path("assignments/<int:pk>/hand-out/", results.hand_out, name="hand_out"),
    *(
        path(f"{folder}/<int:pk>/{tail}", view, {"find": find}, name=f"{kind}_{page}")
        for folder, kind, find in (("assignments", "sample", shown_sample), ("variants", "variant", shown_variant))
        for tail, page, view in _OF_A_SOLUTION
    ),
    path("mechanisms/", shelf.gallery, name="problems"),
    path("mechanisms/new/", shelf.new, name="new_problem"),
    path("mechanisms/upload/", shelf.upload, name="upload_problem"),
    path("mechanisms/pyslvs/", shelf.from_pyslvs, name="import_problem"),
    path("mechanisms/<int:pk>/", editor.editor, name="problem"),
    path("mechanisms/<int:pk>/edit/", editor.edit, name="edit_problem"),
    path("mechanisms/<int:pk>/share/", shelf.share, name="share_problem"),
    path("mechanisms/<int:pk>/delete/", shelf.delete, name="delete_problem"),
    path("mechanisms/<slug:name>/explore/", shelf.explore, name="explore_problem"),
    path("mechanisms/<slug:name>/set/", shelf.choose_course, name="set_problem"),
    path("mechanisms/<slug:name>.yaml", shelf.download, name="download_problem"),
    path("schema/mechanism-1.json", shelf.schema, name="mechanism_schema"),
    path("assignments/<int:pk>/moodle.xml", handouts.group_sheets, {"name": "moodle.xml"}, name="moodle_xml"),
    path("assignments/<int:pk>/assignment.json", handouts.assignment_file, name="assignment_file"),
    path("assignments/<int:pk>/papers/", papers.papers, name="papers"),
    path("lti/jwks/", handshake.keys, name="lti_keys"),
    path("lti/login/", handshake.login, name="lti_login"),
    path("lti/launch/", handshake.launch, name="lti_launch"),
    path("lti/enter/<slug:state>/", entering.enter, name="lti_enter"),
    path("lti/platforms/", registering.platforms, name="lti_platforms"),
    path("lti/platforms/<int:pk>/", registering.platforms, name="lti_platform"),
    path("lti/register/<slug:key>/", registering.register_platform, name="lti_register"),
    path("lti/window/<slug:key>/", windows.window, name="lti_window"),
    path("lti/window/<slug:key>/reply/", windows.reply, name="lti_reply"),
    path("courses/<int:pk>/lti/", lti.course, name="lti_course"),
    path("tokens/", tokens, name="tokens"),
    path("api/", api.reference, name="api_reference"),
    path("api/v1/", api.URLS),
    path("language/", login_not_required(set_language), name="set_language"),
    path("self-check/", self_check.self_check, name="self_check"),
    path(f"scripts/plotly-{VERSION}.js", plotly_script, name="plotly_script"),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
