"""Results as bytes, without pickle: JSON for the structure and NumPy's own format for arrays.

Both go into a zip archive, whose checksums catch a damaged entry.
"""

import json
from dataclasses import fields, is_dataclass
from importlib import import_module
from io import BytesIO
from typing import Any

import numpy as np
import pandas as pd


def encode(result: Any) -> bytes:
    arrays: list[np.ndarray] = []
    structure = json.dumps(_describe(result, arrays)).encode()
    buffer = BytesIO()
    np.savez(buffer, *arrays, structure=np.frombuffer(structure, np.uint8), allow_pickle=False)
    return buffer.getvalue()


def decode(content: bytes) -> Any:
    with np.load(BytesIO(content), allow_pickle=False) as archive:
        return _rebuild(json.loads(archive["structure"].tobytes()), archive)


def arrays_in(result: Any) -> list[np.ndarray]:
    arrays: list[np.ndarray] = []
    _describe(result, arrays)
    return arrays


def _describe(value: Any, arrays: list[np.ndarray]) -> Any:
    """Plain values stand for themselves; everything else becomes [tag, content]."""
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, np.ndarray):
        arrays.append(value)
        return ["array", f"arr_{len(arrays) - 1}"]
    if isinstance(value, list | tuple):
        return [type(value).__name__, [_describe(item, arrays) for item in value]]
    if isinstance(value, dict):
        return ["dict", _describe(list(value.items()), arrays)]
    if isinstance(value, pd.DataFrame):
        return ["frame", _describe([value.to_dict("list"), value.index.tolist()], arrays)]
    if is_dataclass(value):
        content = {field.name: getattr(value, field.name) for field in fields(value)}
        kind = type(value)
        return ["record", _describe([kind.__module__, kind.__name__, content], arrays)]
    raise TypeError(f"a cached result cannot hold a {type(value).__name__}")


def _rebuild(description: Any, archive: Any) -> Any:
    if not isinstance(description, list):
        return description
    tag, content = description
    if tag == "array":
        return archive[content]
    if tag in ("list", "tuple"):
        items = [_rebuild(item, archive) for item in content]
        return items if tag == "list" else tuple(items)
    content = _rebuild(content, archive)
    if tag == "dict":
        return dict(content)
    if tag == "frame":
        return pd.DataFrame(*content)
    module, name, values = content
    # Only this package's own dataclasses, so that an entry cannot name code to run.
    if not module.startswith("harpseal.") or "__" in module:
        raise ValueError(f"{module} holds no results")
    kind: Any = getattr(import_module(module), name)  # a command loads only what it needs
    if not (kind.__module__.startswith("harpseal.") and hasattr(kind, "__dataclass_fields__")):
        raise ValueError(f"{module}.{name} is not a result")
    return kind(**values)
