"""Teaches tclint the commands of tipx.

    tclint --trust-plugins --commands PATH/TO/tclint.py app.tcl

A plugin in JSON could not say that the words of `set` come in pairs, nor which names can be overridden.
"""

from collections.abc import Callable, Collection

from tclint.commands.checks import CommandArgError, arg_count, check_count
from tclint.parser import Parser
from tclint.syntax_tree import ArgExpansion, Node

Check = Callable[[list[Node], Parser], None]

PREFIXES = ("", "::", "tipx::", "::tipx::")
LEAST_ARGUMENTS = {"ledit": 3, "lindex": 1, "lpop": 1, "lremove": 1, "lset": 2, "set": 1}


def list_command(name: str) -> Check:
    command = name.rpartition("::")[2]
    check_least: Check = check_count(name, LEAST_ARGUMENTS[command])

    def check(args: list[Node], parser: Parser) -> None:
        check_least(args, parser)
        count, may_be_more = arg_count(args, parser)
        if command == "set" and count > 1 and count % 2 == 1 and not may_be_more:
            raise CommandArgError(f"wrong # of args for {name}: got {count}, expected 1 or an even number")

    return check


def check_choice(command: str, kind: str, word: str, choices: Collection[str]) -> None:
    if word not in choices:
        raise CommandArgError(f"invalid {kind} for {command}: got {word}, expected one of {', '.join(choices)}")


def known_words(args: list[Node], parser: Parser) -> list[str | None]:
    """The text of each word, or None for a word that has a substitution in it."""
    words: list[Node] = []
    for arg in args:
        is_literal_list = isinstance(arg, ArgExpansion) and arg.contents is not None
        words += parser.parse_list(arg).children if is_literal_list else [arg]
    return [word.contents for word in words]


def naming_commands(command: str, options: Collection[str] = ()) -> Check:
    def check(args: list[Node], parser: Parser) -> None:
        takes_options = bool(options)
        for word in known_words(args, parser):
            if word is None:
                continue
            if takes_options and word.startswith("-"):
                check_choice(command, "option", word, options)
            else:
                takes_options = False
                check_choice(command, "command", word, LEAST_ARGUMENTS)

    return check


SUBCOMMANDS: dict[str, Check] = {
    "index": check_count("tipx index", 2, 2),
    "info": check_count("tipx info", 0, 0),
    "override": naming_commands("tipx override", ("-force", "-nocomplain", "-strict")),
    "restore": naming_commands("tipx restore"),
}

commands: dict[str, object] = {
    **{prefix + name: list_command(prefix + name) for name in LEAST_ARGUMENTS for prefix in PREFIXES},
    **{name: {"subcommands": SUBCOMMANDS} for name in ("tipx", "::tipx")},
}
