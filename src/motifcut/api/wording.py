"""Messages are written with the command's flags. In Python they name the arguments instead."""

import re

_SWITCHES = re.compile(
    "weighted|header|directed|two-mode|non-induced|hypergraph|levels|refine|together|connected|crossing"
    "|degrees|as-published"
)
#: After these flags a plain word is a value, unless it is one with which a sentence goes on.
_TAKE_WORDS = re.compile(
    "format|id-attribute|weights-on|scope|goal|scoring|combine|model|weight-column|label"
)
_PROSE = re.compile("takes|needs|names|chooses|shows|to|or|and|if|is|with|for")
_QUOTED = r"""'[^']*'|"[^"]*\""""
_FLAG = re.compile(
    # The user's own text is in quotes, and another program's command in backticks.
    rf"(?<!\w)(?:{_QUOTED})|`\w[^`]*`|(?<![^\s(])`?--(?P<flag>[a-z]+(?:-[a-z]+)*)"
    rf"(?: (?P<value>{_QUOTED}|[.,](?!\S)|(?!--)[^\s`;]*[^\s`;,.:)]))?`?"
)


def as_arguments(message: str) -> str:
    """`--weighted` becomes `weighted=True`, and `--columns 1,2` becomes `columns='1,2'`."""
    return _FLAG.sub(_argument, message)


def _argument(found: re.Match[str]) -> str:
    flag, word = found["flag"], found["value"]
    if flag is None:
        return found[0]
    positive = flag.removeprefix("no-")
    name, rest = positive.replace("-", "_"), f" {word}" if word else ""
    if flag != positive or _SWITCHES.fullmatch(flag):
        return f"`{name}={flag == positive}`{rest}"
    if word and re.fullmatch(rf"{_QUOTED}|[\d.]*\d|[A-Z]|ID|FILE", word):
        return f"`{name}={word}`"
    is_value = word and (
        word == "." or "," in word or (_TAKE_WORDS.fullmatch(flag) and not _PROSE.fullmatch(word))
    )
    return f"`{name}={word!r}`" if is_value else f"`{name}`{rest}"
