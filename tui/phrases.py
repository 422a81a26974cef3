"""The fixed wording of the app and the command line."""

from pathlib import Path

from ..core.sheet.glossary import Glossary, Phrases
from ..core.sheet.messages import Message
from ..core.sheet.units import Language
from ..core.sheet.wording import Wording


def phrases(language: Language) -> Phrases:
    return Phrases(Path(__file__).with_name("phrases.toml"), language)


def engine_text(message: Message, language: Language) -> str:
    """A refusal that belongs to no case, such as a file's."""
    return Wording(Glossary(), language, "si").message(message)
