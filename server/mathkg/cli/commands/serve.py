from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.web.settings import WebSettings


def serve(*, store: StoreOption = DEFAULT_STORE, settings: WebSettings) -> None:
    """Serve the store, or the sample if there is none yet."""
    from mathkg.cli.display import say
    from mathkg.web.server import Server, address_of, listen

    listener = listen(settings)
    say(f"Serving {store} at {address_of(listener)}")
    Server(store, settings, listener).run()
