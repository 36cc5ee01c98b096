"""One module a topic. Each has `measure(quick)`, which yields its findings."""

import pkgutil

NAMES = tuple(module.name for module in pkgutil.iter_modules(__path__))
