# gunicorn runs Radicale inside this module, which adds verbatim.py and importing.py to it.
#
# Radicale works out each repetition of an event, for as long as that takes, and holds everyone's lock meanwhile. It has
# no setting against that. So this module does two things:
#
# - It refuses a rule that repeats more often than any calendar needs, and names it.
# - It bounds the time that all other rules can take, stored ones too. An event whose dates cannot be worked out, or not
#   in time, counts as falling into every range that is asked for. The app then gets it, and works the dates out itself.
import io, json, os, re, threading, time
import dateutil.rrule as recurrence
import radicale, radicale.app.report, radicale.item, radicale.item.filter
import wagonet_importing, wagonet_verbatim

MOST_A_DAY = 96
MOST_IN_ALL = 1000
# Seconds of work. A time zone's rules are yearly and are worked out only once, so those get the larger allowance.
FOR_A_RULE, FOR_A_REQUEST, FOR_YEARLY_RULES = 0.1, 0.5, 1.5

work = threading.local()


class OutOfTime(Exception):
    pass


def checking_time(days_of):
    # It is called once for each period, so it also stops a rule that never matches.
    def checked(*args):
        if time.thread_time() > getattr(work, "deadline", float("inf")):
            raise OutOfTime()
        return days_of(*args)
    return checked


def times_a_day(parts):
    product = 1
    for key in ["byhour", "byminute", "bysecond"]:
        product *= len(parts[key]) if isinstance(parts.get(key), (list, tuple)) else 1
    return product


def made(rule, *args, unbounded=recurrence.rrule.__init__, **parts):
    # Making a rule lists all of its times of day. With these, that or a single period could take too long.
    start, spent = time.thread_time(), getattr(work, "spent", 0)
    positions = parts.get("bysetpos")
    is_too_large = times_a_day(parts) > 1440 or (isinstance(positions, (list, tuple)) and len(positions) > 366)
    rule.is_too_costly = is_too_large or spent > FOR_YEARLY_RULES
    if rule.is_too_costly:
        parts = {key: value for key, value in parts.items() if not key.startswith("by")}
    unbounded(rule, *args, **parts)
    work.spent = spent + time.thread_time() - start


def bounded(rule, unbounded=recurrence.rrule._iter):
    if rule.is_too_costly:
        work.gave_up = True
        return
    dates, left = unbounded(rule), FOR_A_RULE
    allowance = FOR_YEARLY_RULES if rule._freq == recurrence.YEARLY else FOR_A_REQUEST
    while True:
        start, spent = time.thread_time(), getattr(work, "spent", 0)
        work.deadline = start + min(left, allowance - spent)
        try:
            if work.deadline <= start:
                raise OutOfTime()
            date = next(dates)
        except StopIteration:
            return
        except OutOfTime:
            work.gave_up = True
            return
        finally:
            took = time.thread_time() - start
            left, work.spent = left - took, getattr(work, "spent", 0) + took
            work.deadline = float("inf")
        yield date


def unless_given_up(function, fallback):
    def guarded(*args, **named):
        work.gave_up = False
        try:
            result = function(*args, **named)
        except Exception:
            # Radicale fails over the changed date of a series that it does not have, for example.
            work.gave_up = True
        return fallback if work.gave_up else result
    return guarded


for name in ["ydayset", "mdayset", "wdayset", "ddayset"]:
    setattr(recurrence._iterinfo, name, checking_time(getattr(recurrence._iterinfo, name)))
recurrence.rrule.__init__, recurrence.rrule._iter = made, bounded
filters = radicale.item.filter
filters.time_range_match = unless_given_up(filters.time_range_match, True)
radicale.item.find_time_range = unless_given_up(
    radicale.item.find_time_range, (filters.TIMESTAMP_MIN, filters.TIMESTAMP_MAX))


def or_unexpanded(expand):
    """Newer versions list an event's dates if an app asks. One event for which that fails must not fail the whole answer."""
    counts_dates = "uple" in str(expand.__annotations__.get("return"))

    def guarded(element, *args, **named):
        try:
            return expand(element, *args, **named)
        except Exception:
            return (element, 1) if counts_dates else element
    return guarded


if hasattr(radicale.app.report, "_expand"):
    radicale.app.report._expand = or_unexpanded(radicale.app.report._expand)


def is_too_frequent(rule):
    parts = dict(part.partition("=")[::2] for part in rule.upper().split(";"))
    number = lambda key, default: int(parts[key]) if re.fullmatch(r"[0-9]{1,9}", parts.get(key, "")) else default
    steps = {"HOURLY": 1, "MINUTELY": 2, "SECONDLY": 3}.get(parts.get("FREQ"), 0)
    daily = 1
    for at, (key, whole) in enumerate([("BYHOUR", 24), ("BYMINUTE", 60), ("BYSECOND", 60)]):
        daily *= len(set(parts[key].split(","))) if key in parts else whole if at < steps else 1
    interval = max(1, number("INTERVAL", 1)) if steps else 1
    return daily / interval > MOST_A_DAY and number("COUNT", MOST_IN_ALL + 1) > MOST_IN_ALL


def check_rules(text):
    work.spent = 0
    for line in wagonet_verbatim.lines_in(text):
        if line.name in ("RRULE", "EXRULE") and is_too_frequent(re.sub(r"\s", "", line.value)):
            rule = re.sub(r"[^ -~]", "?", line.text[:200])
            raise wagonet_verbatim.Unusable("frequent", f"Its rule {rule} repeats more than {MOST_A_DAY} times a day.")


def telling_why(function):
    def told(*args, **named):
        try:
            return function(*args, **named)
        except Exception as error:
            work.reason = str(error)[:300]
            raise
    return told


wagonet_verbatim.install()
for name in ["read_components", "check_and_sanitize_items"]:
    setattr(radicale.item, name, telling_why(getattr(radicale.item, name)))


def answer(respond, status, text, kind="text/plain"):
    respond(status, [("Content-Type", f"{kind}; charset=utf-8")])
    return [text.encode() + b"\n"]


def put(environ, respond):
    body = environ["wsgi.input"].read()
    kind, _, charset = environ.get("CONTENT_TYPE", "").partition(";")
    try:
        text = body.decode(re.search(r'charset="?(?!utf-?8)([\w-]+)', charset, re.I)[1])
    except (TypeError, UnicodeError, LookupError):
        text = wagonet_verbatim.decode(body)
    try:
        check_rules(text)
    except wagonet_verbatim.Unusable as error:
        return answer(respond, "403 Forbidden", f"This was not saved. {error}")
    body, start, work.reason = text.encode(), [], None
    environ.update({"wsgi.input": io.BytesIO(body), "CONTENT_LENGTH": str(len(body)), "CONTENT_TYPE": kind + "; charset=utf-8"})
    chunks = radicale.application(environ, lambda *given: start.extend(given))
    if start[0].startswith("400") and work.reason:
        return answer(respond, start[0], f"This was not saved. {work.reason}")
    respond(*start)
    return chunks


def application(environ, respond):
    work.spent = 0
    # nginx removes this header, so only wagonet itself can send it.
    if "HTTP_WAGONET_IMPORT" in environ:
        calendar, room = environ["HTTP_WAGONET_IMPORT"].split()
        data, user = environ["wsgi.input"].read(), environ["HTTP_X_REMOTE_USER"]
        report = wagonet_importing.import_export(os.environ["RADICALE_CONFIG"], data, user, calendar, int(room), check_rules)
        return answer(respond, "200 OK", json.dumps(report), "application/json")
    return (put if environ["REQUEST_METHOD"] == "PUT" else radicale.application)(environ, respond)
