# Adds a whole export to a member's calendar and address book. It replaces nothing, and lists what it could not take.
import hashlib, io, os, zipfile
import radicale.config, radicale.item, radicale.storage
from wagonet_verbatim import ENTRIES, Unusable, calendar_around, decode, mend, parts_in, with_text

LARGEST_UNPACKED = 100_000_000
# Everyone's calendars wait while so many items are written.
AT_ONCE = 20


def texts_in(data, refused):
    """Google exports its calendars as a zip file."""
    if not data.startswith(b"PK\x03\x04"):
        return [decode(data)]
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = [one for one in archive.infolist() if one.filename.lower().endswith((".ics", ".vcf")) and "__MACOSX" not in one.filename]
        others = [name for name in archive.namelist() if name.lower().endswith((".csv", ".ldif", ".pst", ".olm"))]
        refused += [{"name": os.path.basename(name)[:80], "cause": "format"} for name in others]
        if sum(one.file_size for one in files) > LARGEST_UNPACKED:
            raise Unusable("large", "It is too large once it is unpacked.")
        return [decode(archive.read(one)) for one in files]


def items_in(texts):
    """Each is its calendar, if it has one, and its parts. An event has one more part for each date that was changed."""
    for part in (part for text in texts for part in parts_in(text)):
        if part.name != "VCALENDAR":
            yield None, [part]
            continue
        series = {}
        for at, entry in enumerate(part.parts()):
            if entry.name != "VTIMEZONE":
                series.setdefault((entry.name, entry.value("UID") or at), []).append(entry)
        # Looking for the time zones among all entries, once for each entry, would take too long.
        part.content = [one for one in part.content if one.name not in ENTRIES]
        yield from ((part, entries) for entries in series.values())


class Target:
    def __init__(self, storage, user, name, tag, title):
        self.storage, self.user, self.path, self.tag, self.waiting = storage, user, f"/{user}/{name}/", tag, []
        with storage.acquire_lock("w", user):
            if not self.collection():
                storage.create_collection(self.path, props={"tag": tag, "D:displayname": title})
        with storage.acquire_lock("r", user):
            if self.collection().tag != tag:
                raise Unusable("other", f"{self.path} holds items of another kind.")
            self.known, self.names = set(), set()
            for item in self.collection().get_all():
                self.known.add(item.uid)
                if tag == "VADDRESSBOOK":
                    self.names.add(parts_in(item.serialize())[0].title())

    def collection(self):
        return next(iter(self.storage.discover(self.path)), None)

    def add(self, item):
        self.waiting.append(item)
        if len(self.waiting) >= AT_ONCE:
            self.flush()

    def flush(self):
        with self.storage.acquire_lock("w", self.user):
            collection = self.collection()
            # These two look through the whole collection, and would do so after each item.
            collection._clean_item_cache = collection._clean_history = lambda *_: None
            for item in self.waiting:
                name = hashlib.sha256(item.uid.encode()).hexdigest()[:32] + os.urandom(4).hex()
                collection.upload(name + (".ics" if self.tag == "VCALENDAR" else ".vcf"), item)
        self.waiting = []


def import_export(config, data, user, calendar, room, check):
    """`room` is in bytes. `check` gets each item's text before anything else does, and may refuse it."""
    storage = radicale.storage.load(radicale.config.load([(config, False)]))
    places = {"VCALENDAR": (calendar, "VCALENDAR", "Calendar"), "VCARD": ("contacts", "VADDRESSBOOK", "Contacts")}
    report, targets, seen = {"events": 0, "contacts": 0, "known": 0, "namesakes": [], "refused": []}, {}, {}
    try:
        items = list(items_in(texts_in(data, report["refused"])))
    except Exception as error:
        return {**report, "unreadable": getattr(error, "cause", "kind")}
    for around, parts in items:
        try:
            if parts[0].name not in (ENTRIES if around else ["VCARD"]):
                raise Unusable("kind", "It is no event, task, note or contact.")
            parts = [mend(part) for part in parts]
            whole = calendar_around(around, parts) if around else parts[0]
            text = whole.text()
            check(text)
            if whole.name not in targets:
                targets[whole.name] = Target(storage, user, *places[whole.name])
            target, component = targets[whole.name], with_text(whole)
            radicale.item.check_and_sanitize_items([component], tag=target.tag)
            item = radicale.item.Item(collection_path=target.path.strip("/"), vobject_item=component)
            item.prepare()
            if seen.setdefault((target.tag, item.uid), item.etag) != item.etag:
                raise Unusable("twin", "An earlier one has its UID.")
            if item.uid in target.known:
                report["known"] += 1
                continue
            # Radicale keeps the item, a copy in its cache, and a note of the change.
            size = (len(text.encode()) // 4096 * 2 + 4) * 4096
            if size > room:
                raise Unusable("room", "There is no room for it.")
        except OSError:
            raise
        except Exception as error:
            cause = getattr(error, "cause", "rule" if "recurrence" in str(error).lower() else "other")
            report["refused"].append({"name": parts[0].title(), "cause": cause})
            continue
        room -= size
        target.known.add(item.uid)
        target.add(item)
        # Most exports give a contact no UID, so a changed one cannot be told from another person of that name.
        if not around and whole.title() in target.names:
            report["namesakes"].append(whole.title())
        report["events" if around else "contacts"] += 1
    for target in targets.values():
        target.flush()
    return report if items else {**report, "unreadable": "kind"}
