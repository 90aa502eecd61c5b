"""A start-up hook that makes ``mathkg serve`` tell its URL rules and where its code is, in the file $SERVER_REPORT."""

import json
import os
import sys
from pathlib import Path


def report(app):
    request_started.disconnect(report)
    rules = [(rule.rule, sorted(rule.methods)) for rule in app.url_map.iter_rules()]
    files = [module.__file__ for name, module in sys.modules.copy().items() if name.split(".")[0] == "mathkg"]
    Path(os.environ["SERVER_REPORT"]).write_text(json.dumps({"rules": rules, "files": files}))


if "serve" in sys.orig_argv:
    from flask import request_started

    request_started.connect(report)
