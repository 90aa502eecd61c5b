"""A script that uses ``mathkg.__all__`` as a program would, and prints the signatures and results as JSON.

Its arguments are an empty folder to work in, and a folder of files to load.
"""

import inspect
import json
import sys
from pathlib import Path

import mathkg

DOCUMENTS = "SELECT ?document ?title { ?document mkg:id [] ; dcterms:title ?title } GROUP BY ?document ?title"


def signature(function):
    found = {"required": []}
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            found[each.kind.description] = True
            continue
        if each.kind != each.KEYWORD_ONLY:
            found[f"position {position}"] = each.name
        if each.kind != each.POSITIONAL_ONLY:
            found[f"keyword {each.name}"] = True
        if each.default is each.empty:
            found["required"].append(each.name)
        else:
            found[f"default of {each.name}"] = repr(each.default)
    return found


def definition(thing):
    if not inspect.isclass(thing):
        return {"call": signature(thing)}
    bases = [
        each.__name__ for each in thing.__mro__ if each.__name__ in mathkg.__all__ or each.__module__ == "builtins"
    ]
    methods = {name: signature(each) for name, each in inspect.getmembers(thing, inspect.isfunction) if name[0] != "_"}
    is_made_by_callers = thing is mathkg.Library
    return {"bases": bases, "methods": methods} | ({"call": signature(thing)} if is_made_by_callers else {})


def attributes(value):
    """Numbers as they are, texts by their type since wording may change, and objects by their public attributes."""
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, str):
        return "a text"
    if isinstance(value, list | tuple):
        return list(map(attributes, value))
    found = {name: getattr(value, name) for name in dir(value) if name[0] != "_" and not hasattr(Exception, name)}
    return {name: attributes(each) for name, each in found.items() if not callable(each)}


def raised(kind, action, *arguments, **options):
    try:
        action(*arguments, **options)
    except kind as error:
        return attributes(error)
    return "nothing was raised"


def results(folder, inputs):
    library = mathkg.open(folder / "store", base_url="https://python.example.org/")
    (folder / "odd.csv").write_text("title,year,shelf\nOn shelves,2001,7\n")
    (folder / "broken.jsonl").write_text('{"id": "a", "type": "book", "title": "Whole"}\n{"id": "b", "ti\n{}\n')
    return {
        "StoreError": raised(mathkg.StoreError, library.query, "ASK {}"),
        "InputError": raised(mathkg.InputError, library.load, folder / "absent.bib"),
        "load": attributes(library.load(inputs, folder / "odd.csv", folder / "broken.jsonl", source="shelf")),
        "QueryError": raised(mathkg.QueryError, library.query, "SELECT"),
        "SELECT": [
            {name: repr(term) for name, term in row.items()} for row in library.query(DOCUMENTS + " ORDER BY ?title")
        ],
        "CONSTRUCT": sorted(map(repr, library.query("CONSTRUCT WHERE { ?document bibo:doi ?doi }"))),
        "ASK": library.query("ASK { ?document dcterms:title ?title }"),
    }


names = {name: definition(getattr(mathkg, name)) for name in mathkg.__all__}
print(json.dumps({"file": mathkg.__file__, "names": names, "results": results(*map(Path, sys.argv[1:]))}))
