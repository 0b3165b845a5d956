"""The number at the front of a quantity, as engineers type it. pint would misread most of these forms."""

import math
import re
import unicodedata

from pumpcalc.errors import Unreadable

# What a CSV file has shown its decimal mark to be. Elsewhere it is "": a point is decimal, and `1,500` is not.
POINT, COMMA, UNSETTLED = ".", ",", "?"
LIKELY_COMMA = ";"  # only the separator says so: enough to read `1,500`, but not to make `1.500` 1500

_LONGEST = 120
_PLAIN_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys("−–—‒‐‑﹣", "-"),
        **dict.fromkeys("’‘′´ʼ", "'"),
        **dict.fromkeys("”“″„", '"'),
        **dict.fromkeys("º˚∘⁰", "°"),
        **dict.fromkeys("·⋅∙•×", "*"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", ""),
    }
)
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_SUPERSCRIPT = re.compile("[⁻⁺]?[¹²³⁴-⁹][⁰¹²³⁴-⁹]*")
FRACTION = r"(?:([0-9]+)(?: ?- ?|[ .]))?([0-9]+) ?/ ?([0-9]+)"
_DIGITS = r"[.,]?[0-9]+(?:[.,][0-9]+|[ '_][0-9]{3}(?![0-9]))*\.?"
_EXPONENT = r"(?:e([-+]?[0-9]+)| ?[x*] ?10 ?(?:\^|\*\*) ?([-+]?[0-9]+))?"
_NUMBER = re.compile(f"{FRACTION}|({_DIGITS}){_EXPONENT}", re.IGNORECASE)
_FEET_AND_INCHES = re.compile(
    r"""([0-9][0-9 ,]*?) ?(?:'|ft\.?|feet|foot)[ -]*([0-9][-0-9 ./,]*?) ?(?:"|''|in\.?|inch|inches)""", re.IGNORECASE
)
_ELEVATION_MARK = re.compile(r"^(?:el|elev|rl)\.? ?(?=[-+0-9])", re.IGNORECASE)
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ '_.,])[0-9]{3}(?:\1[0-9]{3})*")
_SIMPLE = re.compile(r"(-?[0-9]{1,15}(?:\.([0-9]{1,20}))?)(?: ([A-Za-z][A-Za-z0-9/]{0,9}))?")


def plain(text: str) -> str:
    """The text with typographic signs made plain, and single spaces."""
    if not text.isascii():
        # NFKC alone would make 1½ into 11/2, and 10³ into 103.
        text = _SUPERSCRIPT.sub(lambda match: "^" + unicodedata.normalize("NFKC", match[0]), text)
        text = _VULGAR_FRACTION.sub(r" \g<0>", text.translate(_PLAIN_CHARACTERS))
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN_CHARACTERS)
    return " ".join(text.split())


def split_number(text: str, decimal_mark: str = "") -> tuple[float, str]:
    """The number, and the text after it.

    >>> split_number("1 500,5 m"), split_number("−1½ in"), split_number("5'-6\\"")
    ((1500.5, 'm'), (-1.5, 'in'), (66.0, 'in'))
    """
    # Where the decimal mark may be a comma, a point before three digits may part the thousands.
    if (simple := _SIMPLE.fullmatch(text)) and (decimal_mark in ("", POINT) or len(simple[2] or "") != 3):
        return float(simple[1]) + 0.0, simple[3] or ""
    if len(text) > _LONGEST:
        raise Unreadable("that is too long for a quantity")
    text = plain(text)
    if len(text) > 2 and text[0] == text[-1] and text[0] in "'\"":
        text = text[1:-1].strip()
    text = _ELEVATION_MARK.sub("", text)
    if any(sign in text for sign in ("±", "+/-", "..")):
        raise Unreadable("ranges and tolerances (± and ..) are not taken; give one value")
    sign = -1.0 if text.startswith("-") else 1.0
    number, rest = _unsigned(text[1:].lstrip() if text.startswith(("-", "+")) else text, decimal_mark)
    if not math.isfinite(number):
        raise Unreadable("that number is too large")
    return sign * number + 0.0, rest


def decimal_mark_shown(text: str) -> str:
    """The decimal mark that a cell's number proves, or "" if it proves none."""
    match = _NUMBER.match(plain(text[:_LONGEST]).lstrip("+- "))
    digits = (match[4] or "").rstrip(".") if match else ""
    marks = [character for character in digits if character in ".,"]
    if not marks or _TWO_WAYS.fullmatch(digits):
        return ""
    if marks.count(marks[-1]) == 1:
        return marks[-1]
    return {",": POINT, ".": COMMA}[marks[-1]] if _GROUPED.fullmatch(digits) else ""


def _unsigned(text: str, decimal_mark: str) -> tuple[float, str]:
    if both := _FEET_AND_INCHES.fullmatch(text):
        (feet, after_feet), (inches, after_inches) = (_unsigned(part, decimal_mark) for part in both.groups())
        if after_feet or after_inches or inches >= 12 or feet % 1:
            raise Unreadable("write whole feet and then fewer than 12 inches, such as 5 ft 6 in")
        return 12 * feet + inches, "in"
    match = _NUMBER.match(text)
    if not match:
        raise Unreadable("it does not start with a number")
    whole, numerator, denominator, digits, exponent, power_of_ten = match.groups()
    rest = text[match.end() :].strip()
    if digits:
        return float(f"{_decimal(digits, decimal_mark)}e{exponent or power_of_ten or 0}"), rest
    if int(numerator) >= int(denominator):
        raise Unreadable("a fraction must be below 1; write one and a half as 1 1/2 or 1.5")
    return int(whole or 0) + int(numerator) / int(denominator), rest


def _decimal(digits: str, decimal_mark: str) -> str:
    """The digits with no grouping, and with a point as the decimal mark."""
    digits = digits.removesuffix(".")
    if two_ways := _TWO_WAYS.fullmatch(digits):
        mark = two_ways[1]
        grouped, decimal = digits.replace(mark, ""), digits.replace(mark, ".")
        if (decimal_mark, mark) in (("", COMMA), (LIKELY_COMMA, POINT)) or decimal_mark == UNSETTLED:
            raise Unreadable(f"{digits} can be read as {grouped} or as {float(decimal):g}; write one of those")
        return grouped if {mark, decimal_mark} == {POINT, COMMA} else decimal
    whole, decimals = digits, ""
    last_mark = max(digits.rfind("."), digits.rfind(","))
    if last_mark >= 0 and digits.count(digits[last_mark]) == 1:
        whole, decimals = digits[:last_mark], re.sub("[ _]", "", digits[last_mark + 1 :])
    if _GROUPED.fullmatch(whole):
        whole = re.sub("[^0-9]", "", whole)
    if not (whole + decimals).isdigit():
        raise Unreadable(f"the digits of {digits} are not in groups of three; write them with no grouping")
    return f"{whole or 0}.{decimals}"
