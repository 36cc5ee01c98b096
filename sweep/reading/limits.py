"""The stated limits on input. Each is well above real use, and is checked before the work that it guards."""

from sweep.errors import InputError

MAX_EXPRESSION_LENGTH = 4_000  # characters
MAX_FORMULAS_LENGTH = 200_000  # characters of all parameters, derived values and conditions together
MAX_EXPRESSION_DEPTH = 100  # operations or brackets inside one another
MAX_VALUE_LENGTH = 200  # characters of one number with its unit

MAX_WALLS = 2_000
MAX_WELDS = 100
MAX_PANELS = 100  # in one chart

MAX_STUDY_BYTES = 2_000_000
MAX_STUDY_DEPTH = 20  # lists and tables inside one another
MAX_NAMES = 1_000  # each of: parameters, derived values, conditions, columns, names in a drawing
MAX_MENTIONS = 10_000  # different names and words in the expressions and charts of one study
MAX_AXES = 24  # NumPy broadcasts over at most 32
MAX_AXIS_LENGTH = 2**32  # values of one range, or draws of one sample
MAX_ROWS = 10**13

MAX_TABLE_BYTES = 256_000_000  # on disk, and unpacked
MAX_TABLE_ROWS = 5_000_000
MAX_TABLE_COLUMNS = 1_000
MAX_TABLE_CELLS = 50_000_000
MAX_LINE_LENGTH = 1_000_000  # characters
MAX_TITLE_ROWS = 100  # above the header of a table
MAX_PACKING_RATIO = 200  # of a workbook; real ones unpack to some 10 times their size


def check_limit(amount: float, limit: int, what: str, place: str) -> None:
    """Refuse an `amount` of `what` (a plural noun) that is above `limit`."""
    if amount > limit:
        raise InputError(f"{place}: too many {what}; the limit is {limit:,}")
