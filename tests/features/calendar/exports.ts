// Contacts and events in the shapes that common apps export. They are written for these tests.
export const lines = (...all) => all.flat().map((line) => `${line}\r\n`).join("");
const card = (version, ...inner) => lines("BEGIN:VCARD", `VERSION:${version}`, inner, "END:VCARD");
export const event = (uid, ...inner) => ["BEGIN:VEVENT", `UID:${uid}`, ...inner, "END:VEVENT"];
export const calendar = (...inner) =>
  lines("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//wagonet//tests//EN", ...inner, "END:VCALENDAR");

export const WINDOWS_ZONE = [
  ...["BEGIN:VTIMEZONE", "TZID:(UTC+01:00) Amsterdam\\, Berlin"],
  ...["BEGIN:STANDARD", "DTSTART:16010101T030000", "TZOFFSETFROM:+0100", "TZOFFSETTO:+0100", "END:STANDARD"],
  "END:VTIMEZONE",
];

/** Each must come back byte for byte. */
export const WHOLE = {
  "photo.vcf": card(
    "4.0",
    "UID:photo",
    "FN:Ines Probe",
    "PHOTO:data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAA",
    " AAABAAEAAAICTAEAOw==",
    "GEO:geo:52.5,13.4",
    'TEL;VALUE=uri;TYPE="voice,home":tel:+1-555-0100;ext=5',
    "NICKNAME:Ini,Nes",
    "BDAY:--0412",
  ),
  "apple.vcf": card(
    "3.0",
    "UID:apple",
    "N:Probe;Jo;;;",
    "FN:Jo Probe",
    "item1.URL;type=pref:https://example.org/?ll=1,2",
    "item1.X-ABLabel:_$!<HomePage>!$_",
    "X-SOCIALPROFILE;x-user=a,b:x-apple:a,b",
    "NOTE:one, two\\, three; four\\nfive",
    "GEO:37.3;-122.0",
  ),
  "number.vcf": card("3.0", "UID:number", "TEL;TYPE=CELL:555-0199"),
  "twice.vcf": card(
    "4.0",
    "UID:twice",
    "FN;LANGUAGE=en:Yuki",
    "FN;LANGUAGE=ja:ゆき",
    "N;ALTID=1:a;b;;;",
    "N;ALTID=1:c;d;;;",
    "X_ODD:1",
  ),
  "place.ics": calendar(
    event(
      "place",
      "DTSTART:20270105T180000Z",
      "SUMMARY:Lunch, then a walk",
      "GEO:48.1;11.5",
      'X-APPLE-STRUCTURED-LOCATION;VALUE=URI;X-TITLE="Inn, upstairs":geo:48.1,11.5',
      "URL:https://example.org/@48.1,11.5,17z",
      "CATEGORIES:a,b",
      "CREATED:00001231T000000Z",
    ),
  ),
  "guest.ics": calendar(
    event("guest", "RECURRENCE-ID:20270105T170000Z", "DTSTART:20270105T180000Z", "SUMMARY:One date"),
  ),
  "guest-twice.ics": calendar(
    ...["12", "19"].map((day) =>
      event("guest-twice", `RECURRENCE-ID:202701${day}T170000Z`, `DTSTART:202701${day}T180000Z`)
    ),
  ),
  "outlook.ics": calendar(
    WINDOWS_ZONE,
    event(
      "outlook",
      'DTSTART;TZID="(UTC+01:00) Amsterdam, Berlin":20270104T090000',
      "RRULE:FREQ=WEEKLY;COUNT=4;BYDAY=MO, TU;",
      "X-ALT-DESC;FMTTYPE=text/html:<p>a,b;c</p>",
      "PRIORITY:5",
      "PRIORITY:5",
      "BEGIN:VALARM",
      "TRIGGER:-P",
      "END:VALARM",
    ),
  ),
  "birthday.ics": calendar(
    event(
      "birthday",
      "DTSTART;VALUE=DATE:19800106",
      "RRULE:FREQ=YEARLY",
      "EXDATE:20260106T000000Z",
      "ATTACH;ENCODING=BASE64;VALUE=BINARY:aGVsbG8=",
    ),
  ),
  "task.ics": calendar([
    "BEGIN:VTODO",
    "UID:task",
    "SUMMARY:Milk, eggs",
    "RRULE:",
    "X-MOZ-GENERATION:2",
    "END:VTODO",
  ]),
};

/** What is sent, as bytes, and what must be in the stored item once its lines are unfolded. */
export const MENDED = {
  "android.vcf": [
    card(
      "2.1",
      "N;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:M=C3=BCller;J=C3=",
      "=BCrgen;;;",
      "TEL;CELL;PREF:555-0101",
      "NOTE;ENCODING=QUOTED-PRINTABLE:one, two;=0D=0Athree",
      "PHOTO;ENCODING=BASE64;JPEG:",
      "  aGVs",
      "  bG8=",
      "",
    ),
    [
      "VERSION:3.0",
      "N:Müller;Jürgen;;;",
      "FN:Jürgen Müller",
      "TEL;TYPE=CELL;TYPE=PREF:555-0101",
      "NOTE:one\\, two\\;\\nthree",
      "PHOTO;ENCODING=b;TYPE=JPEG:aGVsbG8=",
    ],
  ],
  "windows.vcf": [
    Buffer.from(card("2.1", "FN;CHARSET=Windows-1252:Zo\xeb \x80", "ORG:Bakers, Inc.;Bread"), "latin1"),
    ["FN:Zoë €", "ORG:Bakers\\, Inc.;Bread"],
  ],
  "utf-16.vcf": [Buffer.from(`\ufeff${card("3.0", "FN:Даша")}`, "utf16le"), ["FN:Даша"]],
  "folded.ics": [
    Buffer.from(
      `\xef\xbb\xbf${
        calendar(
          event(
            "folded",
            "DTSTART:20270105T180000Z",
            "SUMMARY:Gr\xc3",
            " \xbc\xc3\x9fe",
            "DESCRIPTION:one\x0btwo",
            "and more",
          ),
        ).replaceAll("\r", "")
      }`,
      "latin1",
    ),
    ["SUMMARY:Grüße", "DESCRIPTION:one two\\nand more"],
  ],
};
