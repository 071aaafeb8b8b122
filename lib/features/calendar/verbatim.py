# Radicale stores what the library vobject makes of a contact or an event. That cuts values at commas, and refuses much
# that common apps export. With this module, Radicale stores the text that came. vobject gets only a stand-in, which
# serves for searches. The text is mended only where other apps could not read it, and no value is lost by that.
import codecs, hashlib, itertools, quopri, re
import radicale.item
import vobject

ENTRIES = ("VEVENT", "VTODO", "VJOURNAL")
PROPERTY = re.compile(r'(?:[\w-]+\.)?([A-Za-z][\w-]*)((?:;(?:[^":]|"[^"]*")*)?):', re.ASCII)
# XML, in which apps fetch their items, cannot hold these characters.
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Unusable(ValueError):
    """`cause` is a word that wagonet's pages have a sentence for."""

    def __init__(self, cause, sentence):
        super().__init__(sentence)
        self.cause = cause


def decode(data):
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    named = re.search(rb";CHARSET=(?!UTF-?8)([\w-]+)", data, re.I)
    # Some apps fold a line in the middle of a character.
    unfolded = re.sub(rb"\r?\n[ \t](?=[\x80-\xbf])", b"", data)
    for source, charset in [(unfolded, "utf-8-sig"), (data, named[1].decode() if named else "cp1252"), (data, "latin-1")]:
        try:
            return source.decode(charset)
        except (UnicodeError, LookupError):
            pass


def folded(text):
    width = 74 if text.isascii() else 18
    return [" " * (at > 0) + text[at:at + width] for at in range(0, len(text), width)]


class Line:
    def __init__(self, first):
        self.rows, self.is_quoted = [first], bool(re.match(r"[^:]*;(ENCODING=)?QUOTED-PRINTABLE", first, re.I))

    def close(self):
        self.text = self.rows[0] + "".join(row[1:] for row in self.rows[1:])
        found = PROPERTY.match(self.text) or re.match(r"(?:[\w-]+\.)?([\w-]*)([^:]*):?", self.text)
        self.name, self.params, self.value = found[1].upper(), found[2], self.text[found.end():]
        self.label = self.text[:found.end(1)]
        return self


def line_of(text):
    line = Line(text).close()
    line.rows = folded(text)
    return line


def lines_in(text):
    text = NOT_IN_XML.sub(" ", text.lstrip("\ufeff"))
    line, rows = None, re.split(r"\r*\n|\r", text)

    def unfolded_from(at):
        rest = itertools.takewhile(lambda row: row[:1] in (" ", "\t"), rows[at + 1:at + 9])
        return rows[at] + "".join(row[1:] for row in rest)

    for at, row in enumerate(rows):
        if line and line.is_quoted and line.rows[-1].endswith("=") and not re.match(r"END:V", row, re.I):
            line.rows[-1:] = [line.rows[-1][:-1], " " + row]
        elif line and row[:1] in (" ", "\t"):
            line.rows.append(row)
        elif row and re.match(r"\ufeff?[A-Za-z][\w.-]*(:|;.*[:=])", unfolded_from(at), re.ASCII):
            if line:
                yield line.close()
            line = Line(row.lstrip("\ufeff"))
        elif row and line and not re.match("BEGIN:|END:", line.rows[0], re.I):
            # The app has not marked this as the rest of the line before.
            line.rows.append((" " if re.match(r"[^:]*(BASE64|ENCODING=B\b)", line.rows[0], re.I) else " \\n") + row)
    if line:
        yield line.close()


class Part:
    """What stands between a BEGIN and its END: lines, and further parts."""

    def __init__(self, name, content=()):
        self.name, self.content, self.is_whole = name, list(content), True

    def lines(self, *names):
        return [one for one in self.content if isinstance(one, Line) and (not names or one.name in names)]

    def parts(self):
        return [one for one in self.content if isinstance(one, Part)]

    def value(self, *names):
        return next((line.value.strip() for name in names for line in self.lines(name) if line.value.strip("; ")), "")

    def text(self):
        inner = (one.text() if isinstance(one, Part) else "\r\n".join(one.rows) + "\r\n" for one in self.content)
        return f"BEGIN:{self.name}\r\n{''.join(inner)}END:{self.name}\r\n"

    def title(self):
        words = self.value("SUMMARY", "FN", "N", "ORG", "EMAIL", "TEL", "UID") or self.name
        day = re.match(r"(\d{4})(\d\d)(\d\d)", self.value("DTSTART"))
        return re.sub(r"\\([,;])", r"\1", words)[:80] + (f" ({'-'.join(day.groups())})" if day else "")


def parts_in(text):
    path = [Part("")]

    def leave(depth):
        for part in path[depth:]:
            part.is_whole = False
        del path[depth:]

    for line in lines_in(text):
        name, names = line.value.strip().upper(), [part.name for part in path]
        if line.name == "BEGIN":
            is_agent = [one.name for one in path[-1].content[-1:]] == ["AGENT"]
            # A part that lacks its END must not swallow those that follow.
            if name in names[1:] and not is_agent:
                leave(names.index(name, 1))
            if len(path) > 8:
                raise Unusable("other", "Its parts are nested too deeply.")
            path[-1].content.append(Part(name))
            path.append(path[-1].content[-1])
        elif line.name != "END":
            path[-1].content.append(line)
        elif name in names[1:]:
            leave(len(names) - names[::-1].index(name))
            path.pop()
    leave(1)
    return path[0].parts()


NOT_TEXT = {"BDAY", "CATEGORIES", "EMAIL", "GEO", "KEY", "LOGO", "PHOTO", "REV", "SOUND", "TEL", "TZ", "UID", "URL"}


def in_version_3(line, is_old):
    """CardDAV has no vCard 2.1, which Outlook and Android export, and no quoted-printable values."""
    params, charset, value = [], "utf-8", line.value
    if is_old and not line.is_quoted and line.name not in NOT_TEXT and ":" in line.rows[0]:
        value = "".join(line.rows).split(":", 1)[1]
    for param in filter(None, line.params.split(";")):
        key, _, word = param.rpartition("=")
        if word.upper() == "BASE64":
            params.append("ENCODING=b")
            value = re.sub(r"\s", "", line.value)
        elif key.upper() == "CHARSET":
            charset = word
        elif word.upper() not in ("QUOTED-PRINTABLE", "7BIT", "8BIT"):
            params.append("VALUE=uri" if param.upper() == "VALUE=URL" else param if key else f"TYPE={word}")
    if line.is_quoted:
        data = quopri.decodestring(value.encode())
        try:
            value = data.decode(charset)
        except (UnicodeError, LookupError):
            value = decode(data)
    if is_old and line.name == "GEO":
        value = value.replace(",", ";")
    elif is_old and line.name not in NOT_TEXT:
        special = r"\\(?!;)|," if line.name in ("N", "ADR", "ORG") or line.name[:2] == "X-" else r"\\(?!;)|,|(?<!\\);"
        value = re.sub(special, r"\\\g<0>", value)
    value = NOT_IN_XML.sub(" ", re.sub(r"\r\n?|\n", r"\\n", value))
    return line_of(";".join([line.label, *params]) + ":" + ("3.0" if is_old and line.name == "VERSION" else value))


def mend(part):
    if not part.is_whole:
        raise Unusable("unfinished", f"It has no END:{part.name}.")
    if part.name == "VCARD":
        is_old = part.value("VERSION") == "2.1"
        part.content = [in_version_3(one, is_old) if isinstance(one, Line) and (is_old or one.is_quoted) else one for one in part.content]
        if is_old and not part.lines("FN"):
            family, given = (part.value("N").split(";") + [""])[:2]
            name = f"{given} {family}".strip() or part.value("ORG", "EMAIL", "TEL").split(";")[0]
            part.content.append(line_of("FN:" + name))
    if part.name in ("VCARD", *ENTRIES) and not part.value("UID"):
        # The same export gets the same UIDs, so importing it again adds nothing.
        uid = line_of("UID:" + hashlib.sha256(part.text().encode()).hexdigest()[:32])
        part.content = [one for one in part.content if one.name != "UID"]
        part.content.insert(int([one.name for one in part.content[:1]] == ["VERSION"]), uid)
    return part


def calendar_around(calendar, entries):
    """A calendar of just these entries, with the time zones that they name."""
    named = {zone.strip('"') for entry in entries for line in entry.lines() for zone in re.findall(r';TZID=("[^"]*"|[^;]*)', line.params, re.I)}
    zones = [part for part in calendar.parts() if part.name == "VTIMEZONE" and re.sub(r"\\(.)", r"\1", part.value("TZID")) in named]
    # A stored item has no METHOD (RFC 4791, 4.1), and the name and the colour belong to the whole calendar.
    return Part("VCALENDAR", [*calendar.lines("VERSION", "PRODID", "CALSCALE"), *zones, *entries])


def parse(part):
    return vobject.readOne(part.text())


def can_parse(part, check=lambda component: None):
    try:
        check(parse(part))
        return True
    except Exception:
        return False


LISTS = {"ADR", "CATEGORIES", "EXDATE", "FREEBUSY", "N", "RDATE", "RESOURCES"}


def plain_zone(name):
    """Outlook's names of time zones have commas, with which vobject does not find them."""
    return re.sub(r'[\\,;"]', "", name)


def simplified(part):
    """Without what no search needs, and in the spelling that vobject knows."""
    content = []
    for one in part.content:
        if isinstance(one, Part):
            content += [simplified(one)] if part.name != "VCARD" else []
        elif one.name in ("PHOTO", "LOGO", "SOUND", "KEY", "ATTACH"):
            content.append(line_of(f"{one.name}:x"))
        elif one.name == "TZID":
            content.append(line_of("TZID:" + plain_zone(one.value)))
        elif "TZID=" in one.params:
            params = re.sub(r'(?<=;TZID=)("[^"]*"|[^;]*)', lambda found: f'"{plain_zone(found[1])}"', one.params)
            content.append(line_of(f"{one.label}{params}:{one.value}"))
        elif one.name in ("RRULE", "EXRULE"):
            rule = re.sub(r"(^|;)X-[^;]*|\s", "", one.value.upper()).strip(";")
            content += [line_of(f"{one.name}:{rule}")] if rule else []
        elif "," in one.value and one.name not in LISTS:
            content.append(line_of(one.label + one.params + ":" + re.sub(r"(\\.)|,", lambda found: found[1] or "\\,", one.value)))
        else:
            content.append(one)
    return Part(part.name, content)


def readable(part, around):
    """Leaves out each line that vobject cannot read. Without its dates, an entry would be of no use to any app."""
    def is_readable(line):
        if can_parse(around(Part(part.name, [line]))):
            return True
        if part.name in ENTRIES and line.name in ("DTSTART", "DTEND", "DUE", "RECURRENCE-ID") and line.value.strip():
            raise Unusable("date", f"Its {line.name} is not a date.")
    return Part(part.name, [line for line in part.lines()[:1000] if is_readable(line)])


def stand_in(part):
    simple = simplified(part)
    try:
        return parse(simple)
    except Exception:
        pass
    if part.name != "VCALENDAR":
        return parse(readable(simple, lambda card: card))
    around = lambda *parts: Part("VCALENDAR", [line_of("VERSION:2.0"), *parts])
    kept = [one if can_parse(around(one)) else one.name in ENTRIES and readable(one, around) for one in simple.parts()]
    return parse(around(*filter(None, kept)))


def with_text(part):
    """The stand-in, which knows the text that it stands for."""
    component = stand_in(part)
    vars(component)["source"] = part
    for name in ENTRIES:
        for inner, source in zip(component.contents.get(name.lower(), []), [one for one in part.parts() if one.name == name]):
            vars(inner)["source"] = (part, source)
    return component


def read_components(text):
    parts = parts_in(text)
    if text.strip() and not parts:
        raise Unusable("kind", "It holds no contact and no calendar.")
    for part in parts:
        for one in [*part.parts(), part] if part.name == "VCALENDAR" else [part]:
            try:
                mend(one)
            except Unusable as error:
                raise Unusable(error.cause, f"{one.title()}: {error}")
    return [with_text(part) for part in parts]


def text_of(component):
    if isinstance(vars(component).get("source"), Part):
        return vars(component)["source"].text()
    # Radicale has taken these entries out of a whole calendar.
    sources = [vars(inner)["source"] for inner in component.components() if inner.name in ENTRIES]
    return calendar_around(sources[0][0], [entry for _, entry in sources]).text()


def serialize(item):
    if item._text is None:
        item._text = text_of(item._vobject_item)
    return item._text


def searchable(item):
    if item._vobject_item is None:
        item._vobject_item = stand_in(parts_in(item._text)[0])
    return item._vobject_item


def install():
    radicale.item.read_components = read_components
    radicale.item.Item.serialize, radicale.item.Item.vobject_item = serialize, property(searchable)
