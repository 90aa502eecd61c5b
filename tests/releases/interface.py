"""What a running server offers to programs: its operations, URL rules, named queries and vocabulary."""

import re
from itertools import product

from tests.releases.comparison import Demands
from tests.releases.questions import N_TRIPLES

_DEFINING = ("22-rdf-syntax-ns#type>", "rdf-schema#subClassOf>", "rdf-schema#subPropertyOf>", "owl#inverseOf>")


def described(client):
    return {
        "operations": _operations(client.json("openapi.json")),
        "named queries": {each["name"]: _named_query(each) for each in client.json("api/queries")["queries"]},
        "vocabulary": _definitions(client.answer("ontology", N_TRIPLES)["content"]),
    }


def _operations(openapi):
    """The name of a path's placeholder is nothing that a client sends, so it is left out."""
    return {
        f"{method.upper()} {re.sub(r'{.*?}', '{}', path)}": _operation(operation)
        for path, operations in openapi["paths"].items()
        for method, operation in operations.items()
    }


def _operation(operation):
    parameters = operation.get("parameters", [])
    sent = {f"{each['in']} {each['name']}": each for each in parameters if each["in"] != "path"}
    bodies = operation.get("requestBody", {}).get("content", {})
    return {
        "parameters": {name: _values(each["schema"]) for name, each in sent.items()},
        "placeholders": [_values(each["schema"]) for each in parameters if each["in"] == "path"],
        "required": Demands(name for name, each in sent.items() if each.get("required")),
        "bodies": {media_type: _values(each.get("schema", {})) for media_type, each in bodies.items()},
        "answers": set(operation["responses"].get("200", {}).get("content", ())),
    }


def _values(schema):
    return {
        "type": schema.get("type"),
        "choices": set(schema.get("enum", ())),
        "fields": {name: _values(each) for name, each in schema.get("properties", {}).items()},
        "required": Demands(schema.get("required", ())),
    }


def _named_query(query):
    parameters = query["parameters"]
    return {
        "formats": set(query["formats"]),
        "parameters": {
            each["name"]: {"types": set(each["type"].split("|")), "default": each["default"]} for each in parameters
        },
        "required": Demands(each["name"] for each in parameters if each["required"]),
    }


def _definitions(statements):
    """Each term with its kind and its place among the others. Labels and comments may be reworded."""
    return {each for each in statements if each[0] == "<" and each.split(" ")[1].endswith(_DEFINING)}


def methods_by_path(rules):
    """Paths that fit Flask's URL rules, one for each alternative, and the methods of each."""
    found = {}
    for rule, methods in rules:
        for parts in product(*map(_fillings, re.split(r"(<.*?>)", rule))):
            found.setdefault("".join(parts), set()).update(methods)
    return found


def _fillings(part):
    if alternatives := re.match(r"<any\((.*)\):", part):
        return re.findall(r"[\w.-]+", alternatives[1])
    return ["1/1" if part.startswith("<path:") else "1" if part.startswith("<") else part]


def allowed_methods(client, path):
    return set(re.findall(r"\w+", client.send("OPTIONS", path[1:]).headers.get("Allow", "")))
