"""The commands under ``mathkg msc``."""

from typer import Typer

app = Typer(help="Work with the classification and its versions.", no_args_is_help=True)
