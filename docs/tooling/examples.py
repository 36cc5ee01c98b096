"""Runs the examples of a page from top to bottom, in one folder. docs/architecture.md explains the marks."""

import io
import os
import re
import shlex
import tomllib
import warnings
from collections.abc import Iterator
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any
from unittest.mock import patch

import sweep
from docs.tooling.pages import Block, blocks
from sweep.cli import main

_MARKS = re.compile(r"no-run|output|file=[\w.-]+")
_LANGUAGES = ("python", "toml", "sh", "text", "csv", "json")
_REMOTE = re.compile(r"\b(?!(?:file|memory):)\w+://")
_SEPARATORS = ("&&", "||", ";", "|", ">", ">>")
_WIDTH = "110"  # so that what is printed does not depend on the terminal


class ExampleError(Exception):
    pass


def run_examples(page: str, folder: Path, name: str = "page") -> str:
    """Returns the page with each `output` block holding what the example before it printed."""
    (folder / "docs" / "images").mkdir(parents=True, exist_ok=True)  # some commands redraw a picture
    namespace: dict[str, Any] = {"__name__": "__main__"}
    pieces, done, printed = [], 0, ""
    with chdir(folder), patch.dict(os.environ, COLUMNS=_WIDTH), warnings.catch_warnings():
        warnings.simplefilter("error", sweep.InputWarning)
        for block in blocks(page):
            if "output" in block.marks:
                pieces += [page[done : block.span[0]], printed]
                done = block.span[1]
                continue
            try:
                with redirect_stdout(io.StringIO()) as out:
                    _run(block, namespace, name)
            except Exception as error:
                raise ExampleError(f"{name}, line {block.line}: {type(error).__name__}: {error}") from error
            printed = "".join(line.rstrip() + "\n" for line in out.getvalue().splitlines())
    return "".join([*pieces, page[done:]])


def _run(block: Block, namespace: dict[str, Any], name: str) -> None:
    if block.language not in _LANGUAGES or not all(map(_MARKS.fullmatch, block.marks)):
        raise ValueError(f"a block is one of {', '.join(_LANGUAGES)}, marked with {_MARKS.pattern}")
    is_run = "no-run" not in block.marks
    files = [mark.removeprefix("file=") for mark in block.marks if mark.startswith("file=")]
    for file in files:
        Path(file).write_text(block.text, encoding="utf-8")
    if block.language == "python":
        code = compile("\n" * block.line + block.text, name, "exec")
        if is_run:
            _refuse_remote(block.text)
            exec(code, namespace)
    elif block.language == "toml" and "section" in tomllib.loads(block.text) and is_run and not files:
        study = Path(f"line-{block.line}.toml")
        study.write_text(block.text, encoding="utf-8")
        _command(["run", str(study)])
    elif block.language == "sh" and is_run:
        for arguments in sweep_commands(block.text):
            _command(arguments)


def sweep_commands(script: str) -> Iterator[list[str]]:
    """The arguments of each call of `sweep`, also by its path or after another command."""
    for line in script.replace("\\\n", " ").splitlines():
        lexer = shlex.shlex(line, posix=True, punctuation_chars=True)
        lexer.whitespace_split = True
        words: list[str] = []
        for word in [*lexer, ";"]:
            if word not in _SEPARATORS:
                words.append(word)
                continue
            if words and Path(words[0]).name == "sweep":
                yield words[1:]
            words = []


def _refuse_remote(text: str) -> None:
    if remote := _REMOTE.search(text):
        raise ValueError(f"an example with {remote[0]} would use the network: mark it no-run")


def _command(arguments: list[str]) -> None:
    _refuse_remote(" ".join(arguments))
    with redirect_stderr(io.StringIO()) as err:
        try:
            main(arguments)
        except SystemExit as ended:
            if ended.code or "warning:" in err.getvalue():
                raise RuntimeError(f"sweep {shlex.join(arguments)}\n{err.getvalue()}") from None
