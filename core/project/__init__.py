"""Reading and writing project files and spreadsheets."""

from .model import Calc, Project
from .reader import parse_project, read_project
from .writer import project_text, save_project

__all__ = ["Calc", "Project", "parse_project", "project_text", "read_project", "save_project"]
