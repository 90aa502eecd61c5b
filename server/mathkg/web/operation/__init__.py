"""Running in public: health, metrics, logs, limits, proxies and shutdown. docs/operation.md describes it."""
