"""rdata's parser, held within limits and mended where sound workspaces trip it."""

import struct
from typing import Any

import numpy as np
from rdata.parser import DEFAULT_ALTREP_MAP, RObject, RObjectInfo, RObjectType
from rdata.parser._xdr import ParserXDR

from harpseal.i18n import N_
from harpseal.tables.formats.grid import check_size, error_at

_MOST_OBJECTS = 500_000  # each costs about 10 microseconds; a repeated string counts once
_HAS_ATTRIBUTES, _HAS_TAG = 1 << 9, 1 << 10
# Types as R's serialize.c numbers them.
_PAIRS, _CALL, _BYTECODE, _WEAK_REFERENCE, _RAW = 2, 6, 21, 23, 24
_PAIRS_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES, _REPEAT, _REPEATED = 239, 240, 243, 244
_BASE_NAMESPACE, _PERSISTENT, _PACKAGE, _UNBOUND = 250, 247, 248, 252
_CODE = (_PAIRS, _CALL, _PAIRS_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES, _REPEATED)


def _info(r_type: RObjectType) -> RObjectInfo:
    return RObjectInfo(r_type, object=False, attributes=False, tag=False, gp=0, reference=0)


def _opaque() -> RObject:
    """Make a stand-in for anything that cannot be part of a table."""
    return RObject(_info(RObjectType.ANY), None, None)


class Parser(ParserXDR):
    def __init__(self, content: bytes, file_name: str) -> None:
        super().__init__(
            memoryview(content), expand_altrep=True, altrep_constructor_dict=DEFAULT_ALTREP_MAP
        )
        self._content, self._file_name = content, file_name
        self._strings: dict[bytes, RObject] = {}
        self._references: list[RObject] = []
        self._objects = self._cells = 0

    @property
    def is_at_end(self) -> bool:
        return bool(self.file.tell() >= len(self._content))

    def parse_int(self) -> int:
        return int(struct.unpack(">i", self.file.read(4))[0])

    def parse_R_object(self, *_arguments: Any, **_options: Any) -> RObject:
        self._count_object()
        r_type = self._next_type()
        if r_type == _PAIRS:
            return self._pairs()
        if r_type in (_BYTECODE, _WEAK_REFERENCE, _RAW, _BASE_NAMESPACE, _UNBOUND):
            return self._passed_over(r_type)
        if r_type in (_PERSISTENT, _PACKAGE):
            self.file.seek(8, 1)
            self._parse_vector_value()
            self._references.append(_opaque())
            return self._references[-1]
        return super().parse_R_object(self._references)

    def _next_type(self) -> int | None:
        return next(iter(self._content[self.file.tell() + 3 : self.file.tell() + 4]), None)

    def _pairs(self) -> RObject:
        """Parse a list of pairs in a loop.

        A workspace is one such list, and recursion fails at a few hundred objects.
        """
        links = []
        while self._next_type() == _PAIRS:
            flags = self.parse_int()
            attributes = self.parse_R_object() if flags & _HAS_ATTRIBUTES else None
            tag = self.parse_R_object() if flags & _HAS_TAG else None
            links.append((self.parse_R_object(), attributes, tag))
        rest = self.parse_R_object()
        for value, attributes, tag in reversed(links):
            rest = RObject(_info(RObjectType.LIST), (value, rest), attributes, tag)
        return rest

    def _passed_over(self, r_type: int) -> RObject:
        flags, result = self.parse_int(), _opaque()
        if r_type == _RAW:
            self.file.read(max(self.parse_int(), 0))
        elif r_type == _WEAK_REFERENCE:
            self._references.append(result)
        elif r_type == _BYTECODE:  # the compiled functions in any fitted model
            self.parse_int()
            self._skip_bytecode()
        if flags & _HAS_ATTRIBUTES:
            self.parse_R_object()
        return result

    def _skip_bytecode(self) -> None:
        """Skip bytecode, but parse its symbols, since later objects refer to them by number."""
        self.parse_R_object()
        for _constant in range(self.parse_int()):
            if (r_type := self.parse_int()) == _BYTECODE:
                self._skip_bytecode()
            else:
                self._skip_code(r_type)

    def _skip_code(self, r_type: int) -> None:
        while r_type in _CODE:
            if r_type == _REPEATED:
                self.parse_int()
                r_type = self.parse_int()
            if r_type in (_PAIRS_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES):
                self.parse_R_object()
            self.parse_R_object()  # the tag
            self._skip_code(self.parse_int())
            r_type = self.parse_int()
        if r_type == _REPEAT:
            self.parse_int()
        else:
            self.parse_R_object()

    def _parse_array(self, dtype: Any) -> Any:
        return self._parse_array_values(dtype, self._counted(self.parse_int()))

    def _parse_vector_value(self, *_references: Any) -> list[RObject]:
        """Parse a vector's items, and each distinct string only once, which is ten times faster."""
        items = []
        for _item in range(self._counted(self.parse_int())):
            start = self.file.tell()
            if self._content[start + 3] != RObjectType.CHAR.value:
                items.append(self.parse_R_object())
                continue
            end = start + 8 + max(struct.unpack_from(">i", self._content, start + 4)[0], 0)
            stored = self._content[start:end]
            if stored not in self._strings:
                self._strings[stored] = self.parse_R_object()
            self.file.seek(end)
            items.append(self._strings[stored])
        return items

    def expand_altrep_to_object(self, info: RObject, state: RObject) -> Any:
        symbol = info.value[0].referenced_object or info.value[0]
        name = symbol.value.value
        if name in (b"compact_intseq", b"compact_realseq"):  # rdata cuts falling ones short
            length, first, step = state.value
            return _info(RObjectType.REAL), first + step * np.arange(self._counted(int(length)))
        # A deferred string holds numbers that R has yet to write as text.
        if name.startswith(b"wrap_") or name == b"deferred_string":
            return _info(state.value[0].info.type), state.value[0].value
        return _info(RObjectType.ANY), None

    def _count_object(self) -> None:
        self._objects += 1
        if self._objects > _MOST_OBJECTS:
            raise error_at(
                self._file_name, N_("The R file holds too much. Save the table on its own.")
            )

    def _counted(self, length: int) -> int:
        self._cells += abs(length)
        check_size(self._file_name, cells=self._cells)
        return length
