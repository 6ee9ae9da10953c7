from django.shortcuts import get_object_or_404

from mechlab.assignments.models import Assignment
from mechlab.courses.access import check_teaches
from mechlab.courses.models import User


def find_assignment(pk: int) -> Assignment:
    return get_object_or_404(Assignment.objects.select_related("course"), pk=pk)


def taught_assignment(user: User, pk: int) -> Assignment:
    assignment = find_assignment(pk)
    check_teaches(user, assignment.course)
    return assignment
