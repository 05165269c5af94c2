"""YAML as mappings, lists and strings that remember their lines.

No scalar is typed here, so `2.30`, `15:59:30`, `007` and `no` stay as they were written. The tree is
built from the parser's events and not by recursion, so every limit is met before it costs anything.
"""

import re
from typing import Any

import yaml

from exchange_sim.model.errors import InputError, KeyPath, quoted

MAX_DEPTH = 32
MAX_VALUES = 1_000_000  # with every alias and repeat written out

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TOO_DEEP = f"nested more than {MAX_DEPTH} deep"
_NO_CHARACTER = "an escape code stands for no character"
_NULLS = frozenset(["", "~", "null", "Null", "NULL"])
_NOT_ALLOWED = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_AFTER_COMMA = re.compile(r"\d[\d.]*[%a-z]*", re.ASCII)


class LineError(InputError):
    """A fault at a line of a file. Whoever opened the file knows its name."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


class Mapping(dict[str, Any]):
    __slots__ = ("lines",)
    lines: dict[str, int]


class Sequence(list[Any]):
    __slots__ = ("lines",)
    lines: dict[int, int]


def line_of(node: Any, path: KeyPath, line: int) -> int:
    """The line of the deepest key on `path` that was written, or else `line`."""
    for key in path:
        if key in getattr(node, "lines", ()):
            line, node = node.lines[key], node[key]
    return line


def lacks_space(text: str) -> bool:
    """Whether this is `qty:5`, which YAML reads as one word."""
    return re.match(r"[a-z_]+:[^ ]", text) is not None


def count_values(node: object) -> int:
    if isinstance(node, dict):
        return 1 + len(node) + sum(map(count_values, node.values()))
    if isinstance(node, list):
        return 1 + sum(map(count_values, node))
    # Long text counts for more, so that aliases and repeats cannot multiply it without end.
    return 1 + len(str(node)) // 64


def read_yaml(text: str) -> Any:
    if match := _NOT_ALLOWED.search(text):
        line = text.count("\n", 0, match.start()) + 1
        raise LineError(line, f"the character U+{ord(match[0]):04X} cannot stand in a text file")
    parser: Any = _Parser(text)
    try:
        return _Builder().build(parser)
    except yaml.MarkedYAMLError as error:
        raise _syntax_fault(error, text.split("\n")) from None
    except LineError:
        raise
    except (ValueError, OverflowError):  # how the pure Python parser meets \U00110000
        raise LineError(parser.line + 1, _NO_CHARACTER) from None


def _syntax_fault(error: yaml.MarkedYAMLError, lines: list[str]) -> LineError:
    index = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    problem, context = error.problem or "", error.context or ""
    indentation = re.split(r"[^\s-]", lines[index], maxsplit=1)[0]
    if "\t" in indentation:
        return LineError(index + 1, "a tab is used for indentation; YAML needs spaces")
    for near in (index, max(index - 1, 0)):  # the parser may stumble only on the next line
        if "\xa0" in lines[near]:
            return LineError(near + 1, "there is a no-break space; YAML needs plain spaces")
    if lines[index].startswith("```"):
        return LineError(index + 1, "``` belongs to Markdown; delete this line")
    if "escape" in problem:
        return LineError(index + 1, f"{_NO_CHARACTER}; in single quotes a backslash is just a backslash")
    if "nesting depth" in problem:  # libyaml looked ahead, and met its own limit before we met ours
        return LineError(index + 1, _TOO_DEEP)
    opened = min(error.context_mark.line, index) if error.context_mark else index
    if "flow" in context or "quoted" in context:
        return LineError(
            opened + 1, f"a bracket or quotation mark is not closed, or a comma is missing ({problem})"
        )
    if "simple key" in context:
        return LineError(opened + 1, "a key must be followed by a colon and a space")
    if "mapping values" in problem:
        problem += "; check the indentation, and put text that has ': ' in quotes"
    elif "block" in context:
        problem += "; check the indentation"
    return LineError(index + 1, f"not valid YAML: {problem}")


class _Open:
    """A mapping or list whose end has not come yet."""

    __slots__ = ("anchor", "depth", "is_merging", "key", "line", "merged", "node", "values_before")

    def __init__(self, node: Any, anchor: str | None, line: int, values_before: int) -> None:
        node.lines = {}
        self.node = node
        self.anchor = anchor
        self.line = line
        self.values_before = values_before
        self.depth = 1
        self.key: str | None = None
        self.is_merging = False
        self.merged: list[Mapping] = []


class _Builder:
    def __init__(self) -> None:
        self._top = _Open(Sequence(), None, 1, 0)
        self._outer: list[_Open] = []
        self._anchors: dict[str, tuple[object, int, int]] = {}  # the node, its count of values, its depth
        self._values = 0

    def build(self, parser: Any) -> Any:
        before: Any = None
        while (event := parser.get_event()) is not None:
            kind, line = type(event), event.start_mark.line + 1
            if kind is yaml.ScalarEvent:
                if not self._rejoin(before, event, parser):
                    self._scalar(event, line)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                self._begin(Mapping() if kind is yaml.MappingStartEvent else Sequence(), event.anchor, line)
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                self._end()
            elif kind is yaml.AliasEvent:
                self._alias(event.anchor, line)
            if self._values > MAX_VALUES:
                raise LineError(
                    line, f"the file has more than {MAX_VALUES:,} values, with its aliases written out"
                )
            before = event
        documents = [
            (self._top.node.lines[n], each) for n, each in enumerate(self._top.node) if each is not None
        ]
        if len(documents) > 1:
            raise LineError(documents[1][0], "a second YAML document begins; a file holds one scenario")
        return documents[0][1] if documents else None

    def _rejoin(self, before: Any, event: Any, parser: Any) -> bool:
        """Mend `{qty: 1,000}`, where YAML sees the value 1 and then a key 000 with no value."""
        top, end = self._top, before.end_mark
        if top.key is not None or type(top.node) is not Mapping or type(before) is not yaml.ScalarEvent:
            return False
        if (event.start_mark.line, event.start_mark.column - 1) != (end.line, end.column):
            return False
        key = next(reversed(top.node), "")
        if not (_AFTER_COMMA.fullmatch(event.value) and before.value[-1:].isdigit() and top.node.get(key)):
            return False
        following = parser.peek_event()
        if type(following) is not yaml.ScalarEvent or following.value or len(top.node[key]) > 64:
            return False
        parser.get_event()
        top.node[key] = f"{top.node[key]},{event.value}"
        return True

    def _scalar(self, event: Any, line: int) -> None:
        if event.style == '"' and re.search("[\ud800-\udfff]", event.value):
            raise LineError(line, _NO_CHARACTER)
        value = None if event.implicit[0] and event.value in _NULLS else event.value
        self._values += (values := count_values(event.value))
        if event.anchor:
            self._anchors[event.anchor] = (value, values, 0)
        if value == "<<" and event.implicit[0] and type(self._top.node) is Mapping and self._top.key is None:
            self._top.key, self._top.is_merging = value, True
        else:
            self._add(value, line)

    def _begin(self, node: object, anchor: str | None, line: int) -> None:
        self._check_depth(1, line)
        self._outer.append(self._top)
        self._top = _Open(node, anchor, line, self._values)
        self._values += 1

    def _end(self) -> None:
        done, self._top = self._top, self._outer.pop()
        for source in done.merged:
            for key in source:
                if key not in done.node:
                    done.node[key], done.node.lines[key] = source[key], source.lines[key]
        if done.anchor:
            self._anchors[done.anchor] = (done.node, self._values - done.values_before, done.depth)
        self._top.depth = max(self._top.depth, done.depth + 1)
        self._add(done.node, done.line)

    def _alias(self, name: str, line: int) -> None:
        if name not in self._anchors:
            raise LineError(line, f"the alias {quoted(name)} has no anchor that is complete above it")
        node, values, depth = self._anchors[name]
        self._check_depth(depth, line)
        self._values += values
        self._top.depth = max(self._top.depth, depth + 1)
        self._add(node, line)

    def _check_depth(self, more: int, line: int) -> None:
        if len(self._outer) + more > MAX_DEPTH:
            raise LineError(line, _TOO_DEEP)

    def _add(self, value: object, line: int) -> None:
        top = self._top
        if type(top.node) is Sequence:
            top.node.lines[len(top.node)] = line
            top.node.append(value)
        elif top.key is None:
            self._add_key(value, line)
        else:
            key, top.key = top.key, None
            if top.is_merging:
                self._merge(value, line)
            elif value is None and lacks_space(key):
                raise LineError(line, f"{quoted(key)} needs a space after its colon")
            else:
                top.node[key] = value

    def _add_key(self, key: object, line: int) -> None:
        lines = self._top.node.lines
        if not isinstance(key, str):
            raise LineError(line, "a key must be a word; one that is empty or null needs quotes")
        if key in lines:
            raise LineError(line, f"the key {quoted(key)} is repeated; it is on line {lines[key]} too")
        self._top.key, lines[key] = key, line

    def _merge(self, value: object, line: int) -> None:
        sources: list[Any] = value if isinstance(value, list) else [value]
        if not all(isinstance(each, Mapping) for each in sources):
            raise LineError(line, "<< takes a mapping, or a list of mappings")
        self._top.merged += sources
        self._top.is_merging = False
