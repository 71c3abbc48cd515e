"""What is wrong with a line of TOML, for someone who is no programmer."""

import re

from interlocking.wording import Text

# By how tomllib's own message begins.
_CAUSES = {
    "Expected newline": Text("something follows the value: each entry needs a line of its own"),
    "Expected '='": Text('a key must be followed by "=", and has no spaces or accents'),
    "Expected '\\]": Text('a heading must end with "]", and has no spaces or accents'),
    "Invalid (statement|initial)": Text("a key or a [heading] was expected here"),
    "Invalid value": Text("a value is missing, or is text without its quotation marks"),
    "Invalid date": Text("there is no such date"),
    "Unclosed array": Text('a list lacks a comma, or its "]"'),
    "Unclosed inline": Text('a table lacks a comma, or its "}}"'),
    "Unterminated string|Illegal character '\\\\n'|Expected \"'": Text(
        "a quotation mark is never closed"
    ),
    "Unescaped|Invalid hex": Text("a backslash in text must be doubled"),
    "Cannot (declare|overwrite|mutate|redefine)|Duplicate": Text(
        "this key or heading is given twice"
    ),
}


_PASTED = {  # from a word processor
    "\N{NO-BREAK SPACE}": Text("there is a no-break space here: type an ordinary one"),
    **dict.fromkeys("“”\u2018’«»", Text('these quotation marks are curly: type straight ones, "')),
}


def syntax_problem(error: ValueError, text: str) -> tuple[Text, int]:
    """The cause, and its line."""
    lines = text.rstrip("\n").split("\n")
    place = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
    line, column = map(int, place.groups()) if place else (len(lines), 0)
    sign = "".join(lines[line - 1 : line])[column - 1 : column]
    known = (cause for start, cause in _CAUSES.items() if re.match(start, str(error)))
    reason = _PASTED.get(sign) or next(known, error)
    return Text("this is not valid TOML: {reason}", reason=reason), line
