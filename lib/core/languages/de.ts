// German. Made by a language model, and not checked by a native speaker.
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Catalogue = {
  common: {
    "Copied": "Kopiert",
    "Could not copy": "Kopieren fehlgeschlagen",
    "Copy {what}": "{what} kopieren",
    "Online": "Online",
    "Seen {ago}": "Zuletzt {ago}",
    "Not connected": "Nicht verbunden",
    "Received": "Empfangen",
    "Sent": "Gesendet",
  },
  script: {
    "More options": "Weitere Optionen",
    "Connected. {domain} is online.": "Verbunden. {domain} ist online.",
    "Waiting for it to connect…": "Warten auf die Verbindung…",
    "These commands will run as root on the device. Read them before you download.":
      "Diese Befehle laufen auf dem Gerät als root. Lies sie vor dem Herunterladen.",
    "This config is too long for a QR code. Use the file.":
      "Diese Konfiguration ist zu lang für einen QR-Code. Nimm die Datei.",
    "QR code of the config for {domain}": "QR-Code der Konfiguration für {domain}",
    "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.":
      "Handy-Apps unterstützen keine Hooks, deshalb gibt es keinen QR-Code. Nutze die Datei mit wg-quick.",
    "On a phone, scan the code with the WireGuard app. On a computer, import the file.":
      "Scanne am Handy den Code mit der WireGuard-App. Am Computer importierst du die Datei.",
    "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.":
      "Der Zugang endet am {time}. Schalte dann den Tunnel in WireGuard aus, sonst öffnen sich keine Internetseiten mehr.",
    "Download {filename}": "{filename} herunterladen",
    "Copy": "Kopieren",
    "A message to send with the file": "Eine Nachricht zum Mitschicken",
    "Copy the message": "Nachricht kopieren",
    "Show as text": "Als Text anzeigen",
    "If this page is on that same phone, use the file.":
      "Wenn diese Seite auf demselben Handy offen ist, nimm die Datei.",
    "On that device, open `{url}` in a browser.": "Öffne auf dem Gerät `{url}` im Browser.",
    "Nothing has been saved or connected for {names}. A config cannot be shown again.":
      "Für {names} wurde noch nichts gespeichert oder verbunden. Eine Konfiguration lässt sich nicht noch einmal anzeigen.",
    "Discard and leave": "Verwerfen und verlassen",
    "Save or scan first. A config cannot be shown again.":
      "Bitte erst speichern oder scannen. Eine Konfiguration lässt sich nicht noch einmal anzeigen.",
    "Done": "Fertig",
    "Connect {domain}": "{domain} verbinden",
    "Connect {count} devices": {
      one: "{count} Gerät verbinden",
      other: "{count} Geräte verbinden",
    },
    "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.":
      "Diese Konfiguration ist der Schlüssel des Geräts. Sie wird nur jetzt angezeigt. Lass die Seite also offen, bis du sie benutzt oder gespeichert hast.",
    "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.":
      "Jede Konfiguration ist der Schlüssel eines Geräts. Sie werden nur jetzt angezeigt. Lass die Seite also offen, bis alle benutzt oder gespeichert sind.",
    "If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same.":
      "Wenn dein Browser einen Download als unsicher zurückhält, öffne seine Downloadliste und wähle **Behalten**. Er warnt, weil diese Seite kein Schloss-Symbol hat. Der Tunnel verschlüsselt sie trotzdem.",
    "Download all as a zip": "Alle als ZIP herunterladen",
    "Print a sheet": "Anleitung drucken",
    "Print a sheet for each": "Je eine Anleitung drucken",
    "Step by step": "Schritt für Schritt",
    "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.":
      "Wir haben vermerkt, dass du Hilfe brauchst. Die Person, die dich eingeladen hat, sieht das auf ihrer Startseite. Du kannst ihr auch selbst Bescheid sagen.",
    "A device has connected with this link. If that was not you, or you have lost your config, ask for help.":
      "Mit diesem Link hat sich ein Gerät verbunden. Wenn du das nicht warst oder deine Konfiguration verloren hast, bitte um Hilfe.",
    "This link has been used. If you did not save the file, or cannot find it, you need a new link.":
      "Dieser Link wurde schon benutzt. Wenn du die Datei nicht gespeichert hast oder nicht findest, brauchst du einen neuen Link.",
    "Ask for help": "Um Hilfe bitten",
    "Ask for a new link": "Um neuen Link bitten",
    "The server did not answer. Check your connection, and try again.":
      "Der Server hat nicht geantwortet. Prüfe deine Verbindung und versuche es noch einmal.",
    "Install WireGuard": "WireGuard installieren",
    "This free app connects you. Come back to this page when you have it.":
      "Diese kostenlose App verbindet dich. Komm auf diese Seite zurück, sobald du sie hast.",
    "Import your config": "Konfiguration importieren",
    "Your config is a small file that works as your key.":
      "Deine Konfiguration ist eine kleine Datei, die dir als Schlüssel dient.",
    "Download it again": "Erneut herunterladen",
    "Download my config": "Konfiguration herunterladen",
    "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.":
      "Wenn sich diese Seite in einer Chat-App geöffnet hat, öffne sie zuerst im Browser. Chat-Apps können Dateien nicht immer speichern.",
    "Use this on a phone instead": "Lieber auf einem Handy nutzen",
    "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.":
      "Installiere WireGuard auf dem Handy, tippe auf + und scanne diesen Code. Die Konfiguration gilt nur für ein Gerät.",
    "QR code of your config": "QR-Code deiner Konfiguration",
    "Open your home page": "Startseite öffnen",
    "You are connected.": "Du bist verbunden.",
    "Waiting for you to switch it on…": "Wir warten, bis du einschaltest…",
    "Not connected yet.": "Noch nicht verbunden.",
    "Continue": "Weiter",
    "This opens only while WireGuard is switched on.":
      "Die Seite öffnet sich nur, solange WireGuard eingeschaltet ist.",
    "Measuring…": "Messung läuft…",
    "{down} Mbit/s down, {up} Mbit/s up": "Download {down} Mbit/s, Upload {up} Mbit/s",
    "Test the speed to the server": "Tempo zum Server messen",
    "To check this browser, open {link}. If no warning comes, it has the certificate.":
      "Öffne {link}, um diesen Browser zu prüfen. Kommt keine Warnung, hat er das Zertifikat.",
    "**This browser has our certificate.** There is nothing more to do here.":
      "**Dieser Browser hat unser Zertifikat.** Hier ist nichts mehr zu tun.",
    "**This browser does not have our certificate yet.** Follow the steps below, then restart it.":
      "**Dieser Browser hat unser Zertifikat noch nicht.** Folge den Schritten unten und starte ihn dann neu.",
    "Check again": "Erneut prüfen",
    "It could not be sent. Check your connection, and try again.":
      "Das Senden hat nicht geklappt. Prüfe deine Verbindung und versuche es noch einmal.",
    "Upload": "Hochladen",
    "These were not uploaded:": "Diese Dateien wurden nicht hochgeladen:",
    "Try these again": "Diese erneut hochladen",
    "iPhone or iPad": "iPhone oder iPad",
    "Get WireGuard from the App Store": "WireGuard im App Store laden",
    "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.":
      "Öffne WireGuard, tippe auf +, wähle „Aus QR-Code erstellen“ und richte die Kamera auf den Code.",
    "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.":
      "Öffne WireGuard, tippe auf +, dann auf „Aus Datei oder Archiv erstellen“, und wähle {file} unter „Downloads“.",
    "Allow the VPN when you are asked, and turn on the switch beside {name}.":
      "Erlaube das VPN, wenn du gefragt wirst, und schalte den Schalter neben {name} ein.",
    "Android phone": "Android-Handy",
    "Get WireGuard from Google Play": "WireGuard bei Google Play laden",
    "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.":
      "Öffne WireGuard, tippe auf +, wähle „Von QR-Code scannen“ und richte die Kamera auf den Code.",
    "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.":
      "Öffne WireGuard, tippe auf +, dann auf „Aus Datei oder Archiv importieren“, und wähle {file} unter „Downloads“.",
    "Turn on the switch beside {name}, and allow the VPN when you are asked.":
      "Schalte den Schalter neben {name} ein und erlaube das VPN, wenn du gefragt wirst.",
    "Windows PC": "Windows-PC",
    "Get WireGuard from wireguard.com": "WireGuard von wireguard.com laden",
    "Open WireGuard, click “Import tunnel(s) from file”, and pick {file}.":
      "Öffne WireGuard, klicke auf „Tunnel aus Datei importieren“ und wähle {file}.",
    "Click “Activate”.": "Klicke auf „Aktivieren“.",
    "Mac": "Mac",
    "Allow the VPN when you are asked, and click “Activate”.":
      "Erlaube das VPN, wenn du gefragt wirst, und klicke auf „Aktivieren“.",
    "Linux PC": "Linux-PC",
    "Get WireGuard from your distribution": "WireGuard aus deiner Distribution holen",
    "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.":
      "Installiere auch `openresolv`, falls der Befehl `resolvconf` fehlt. Führe dann `sudo install -m 600 {file} /etc/wireguard/` aus.",
    "Run `sudo systemctl enable --now wg-quick@{name}`.":
      "Führe `sudo systemctl enable --now wg-quick@{name}` aus.",
    "Yes, do it": "Ja, ausführen",
    "I have it on paper": "Ich habe es auf Papier",
    "Uploaded: {amount}.": "Hochgeladen: {amount}.",
    "Here already, and not uploaded again: {amount}.":
      "Schon da und nicht noch einmal hochgeladen: {amount}.",
    "This link was withdrawn. If the home page does not open, ask the person who invited you.":
      "Dieser Link wurde zurückgezogen. Wenn sich die Startseite nicht öffnet, frag die Person, die dich eingeladen hat.",
    "The device that used this link has connected. Any other device needs a link of its own.":
      "Das Gerät, das diesen Link benutzt hat, hat sich verbunden. Jedes andere Gerät braucht einen eigenen Link.",
    "Cancel": "Abbrechen",
  },
  server: {
    "There is no member or device {name}. Check the spelling.":
      "Es gibt kein Mitglied und kein Gerät namens {name}. Prüfe die Schreibweise.",
    '{domain} has expired. Give it a later expiry, or "never".':
      '{domain} ist abgelaufen. Gib ein späteres Ablaufdatum an oder "never".',
    "You can open your own devices and sites to a guest. For {name}, ask an admin.":
      "Du kannst einem Gast deine eigenen Geräte und Websites freigeben. Für {name} frag einen Admin.",
    "An admin decided what {domain} may reach, so only an admin can change that.":
      "Ein Admin hat festgelegt, was {domain} erreichen darf. Deshalb kann nur ein Admin das ändern.",
    "A guest needs a last day. Choose a date.": "Ein Gast braucht einen letzten Tag. Wähle ein Datum.",
    "{domain} got a new config a moment ago, and that one is still valid.":
      "{domain} hat gerade erst eine neue Konfiguration bekommen, und die gilt noch.",
    "{domain} is taken by a site, a service or a server. Choose another name.":
      "{domain} ist an eine Website, einen Dienst oder einen Server vergeben. Wähle einen anderen Namen.",
    "{domain} is taken by a DNS record. Remove that, or choose another name.":
      "{domain} ist an einen DNS-Eintrag vergeben. Entferne ihn oder wähle einen anderen Namen.",
    "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.":
      "Der Bereich {range} von {user} ist voll: Er fasst {most} Geräte und hat noch Platz für {free}. Lösche zuerst ein Gerät.",
    "There is no member {name}. Check the spelling, or add them first.":
      "Es gibt kein Mitglied {name}. Prüfe die Schreibweise oder füge die Person zuerst hinzu.",
    "There is no device {name}. Check the spelling against the list.":
      "Es gibt kein Gerät {name}. Vergleiche die Schreibweise mit der Liste.",
    "The name holds a line break, a control character or a mark that reverses text. Remove it.":
      "Der Name enthält einen Zeilenumbruch, ein Steuerzeichen oder ein Zeichen, das die Schreibrichtung umkehrt. Entferne das Zeichen.",
    "A display name has at most {most} characters. Shorten it.":
      "Ein Anzeigename hat höchstens {most} Zeichen. Kürze ihn.",
    "An admin decided what {domain} may reach, so only an admin can give it more time.":
      "Ein Admin hat festgelegt, was {domain} erreichen darf. Deshalb kann nur ein Admin den Zugang verlängern.",
    "An admin decided what {domain} may reach, so only an admin can enable it again.":
      "Ein Admin hat festgelegt, was {domain} erreichen darf. Deshalb kann nur ein Admin das Gerät entsperren.",
    "Install the WireGuard app from the App Store or from Google Play.":
      "Installiere die WireGuard-App aus dem App Store oder von Google Play.",
    "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.":
      "Öffne sie, tippe auf +, wähle das Scannen eines QR-Codes und richte die Kamera auf diesen Code. Nenne den Tunnel {name}.",
    "Switch the tunnel on, and allow the VPN when you are asked.":
      "Schalte den Tunnel ein und erlaube das VPN, wenn du gefragt wirst.",
    "Open {url} in your browser.": "Öffne {url} im Browser.",
    "The code is your key, so destroy this sheet afterwards.":
      "Der Code ist dein Schlüssel. Vernichte dieses Blatt deshalb danach.",
    "{name} is too long: a name has at most 63 characters.":
      "{name} ist zu lang: Ein Name hat höchstens 63 Zeichen.",
    "The name is empty: use at least one letter or digit.":
      "Der Name ist leer: Verwende mindestens einen Buchstaben oder eine Ziffer.",
    "{name} cannot be a name: use at least one letter or digit.":
      "{name} geht nicht als Name: Verwende mindestens einen Buchstaben oder eine Ziffer.",
    "{name} names no device: write it like phone.bob or phone.bob.{tld}.":
      "{name} ist kein Gerätename: Schreib ihn wie phone.bob oder phone.bob.{tld}.",
    "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.":
      "{address} ist kein Gerät von {tld}. Schalte deinen Tunnel {tld} in WireGuard ein oder bitte einen Admin um eine Konfiguration.",
    "An admin has disabled {user}, with all their devices. Ask an admin.":
      "Ein Admin hat {user} samt allen Geräten gesperrt. Wende dich an einen Admin.",
    "{domain} expired at {time}. Ask {user} or an admin to bring it back.":
      "{domain} ist abgelaufen ({time}). Bitte {user} oder einen Admin, den Zugang zu verlängern.",
    "{domain} is disabled. Ask {user} or an admin to bring it back.":
      "{domain} ist gesperrt. Bitte {user} oder einen Admin, das Gerät zu entsperren.",
    "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.":
      "{domain} ist ein eingeschränktes Gerät: Gäste und gemeinsame Geräte können das nicht. Nimm eines deiner persönlichen Geräte.",
    "Only an admin may do this. Ask one of the admins, who are marked in the directory.":
      "Das darf nur ein Admin. Wer Admin ist und dir helfen kann, steht im Verzeichnis.",
    "Only {user} or an admin may manage {user}'s devices.":
      "Nur {user} oder ein Admin darf die Geräte von {user} verwalten.",
    "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.":
      "Du kannst {domain} nicht sperren oder einschränken, während du es benutzt. Nimm ein anderes Gerät oder frag einen Admin.",
    "An admin has locked the DNS filter on for all of {name}'s devices.":
      "Ein Admin hat den DNS-Filter für alle Geräte von {name} fest eingeschaltet.",
    "Your names end in {user}.{tld}. Only an admin can add a name for the whole community.":
      "Deine Namen enden auf {user}.{tld}. Nur ein Admin kann einen Namen für die ganze Gemeinschaft anlegen.",
    "That did not work. Show this message to an admin: {message}":
      "Das hat nicht geklappt. Zeig diese Meldung einem Admin: {message}",
    "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.":
      "Beim Ablaufdatum {typed} könnte der Tag oder der Monat vorn stehen. Beginne mit dem Jahr, etwa 2027-03-01.",
    "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.":
      "Beim Ablaufdatum {typed} könnte der Tag oder das Jahr vorn stehen. Schreib das Jahr aus, etwa 2027-03-01.",
    "The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never.":
      "{typed} geht nicht als Ablaufdatum. Gib ein Datum wie 2027-03-01, eine Dauer wie 30d oder 12h oder never an.",
    "The expiry {typed} is in the past. To cut a device off now, disable it.":
      "Das Ablaufdatum {typed} liegt in der Vergangenheit. Um ein Gerät sofort zu trennen, sperre es.",
    "{field} must be a whole number from {least} to {most}, not {typed}.":
      "{field} muss eine ganze Zahl von {least} bis {most} sein, nicht {typed}.",
    'dns must be up to 8 IP addresses, or "none", not {typed}.':
      'Bei dns sind bis zu 8 IP-Adressen oder "none" erlaubt, nicht {typed}.',
    "In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`.":
      "Wähle in **Thunderbird** den Punkt **Neuer Kalender › Im Netzwerk**. Gib `{user}` und `{url}` ein.",
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.":
      "Öffne für Kontakte das Adressbuch und wähle **CardDAV-Adressbuch hinzufügen**. Gib dort dasselbe ein.",
    "Calendars and contacts": "Kalender und Kontakte",
    "Keep them in step on all your devices.": "Halte sie auf all deinen Geräten auf demselben Stand.",
    "Install **DAVx⁵**, from F-Droid or Google Play.": "Installiere **DAVx⁵** von F-Droid oder Google Play.",
    "Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`.":
      "Füge ein Konto hinzu und wähle **Mit URL und Benutzername anmelden**. Gib `{url}` und `{user}` ein.",
    "Tick the calendars and address books that you want. They then appear in your usual apps.":
      "Kreuze die Kalender und Adressbücher an, die du möchtest. Sie erscheinen dann in deinen gewohnten Apps.",
    "Server": "Server",
    "Calendar": "Kalender",
    "Contacts": "Kontakte",
    "Everyone's calendar": "Gemeinsamer Kalender",
    "Address book of the members": "Adressbuch der Mitglieder",
    "User name": "Benutzername",
    "DHCP": "DHCP",
    "Addresses, names and ad blocking for the hosts on the server's LAN.":
      "Adressen, Namen und Werbeblocker für die Geräte im lokalen Netz des Servers.",
    "It expired on {day}. Give it a later expiry.":
      "Es ist am {day} abgelaufen. Gib ein späteres Ablaufdatum an.",
    "It is disabled. Enable it.": "Es ist gesperrt. Entsperre es.",
    "The server's tunnel is not up. Ask whoever runs the server to start it.":
      "Der Tunnel des Servers läuft nicht. Bitte die Person, die den Server betreibt, ihn zu starten.",
    "The server has not loaded this device yet. If this lasts, ask an admin to run the check.":
      "Der Server hat dieses Gerät noch nicht geladen. Wenn das so bleibt, bitte einen Admin, die Prüfung zu starten.",
    "It is connected. If some pages hang while they load, set its MTU to 1280.":
      "Es ist verbunden. Wenn manche Seiten beim Laden hängen, stelle seine MTU auf 1280.",
    "It was last connected {ago}. It is off or asleep, or its network blocks VPNs.":
      "Es war zuletzt {ago} verbunden. Es ist aus oder im Ruhezustand, oder sein Netz blockiert VPNs.",
    "It reaches the server, but cannot connect. Its config may be damaged: make a new one.":
      "Es erreicht den Server, kann sich aber nicht verbinden. Vielleicht ist seine Konfiguration beschädigt: Erstelle eine neue.",
    "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.":
      "Dieses Gerät war noch nie verbunden, oder nicht seit dem Start des Servers. Ist sein Tunnel eingeschaltet? Es braucht seine neueste Konfiguration und ein Netz, das UDP zu {endpoint} durchlässt.",
    "Only {user} can decide that.": "Das kann nur {user} entscheiden.",
    "Others leave through {domain}, so it cannot use an exit itself.":
      "Andere gehen über {domain} ins Internet. Deshalb kann es selbst keinen Ausgang nutzen.",
    "At most {most} devices can use Tor at once.": "Höchstens {most} Geräte können Tor gleichzeitig nutzen.",
    "The file server is not answering. Try again in a minute.":
      "Der Dateiserver antwortet nicht. Versuche es in einer Minute noch einmal.",
    "This could not be put into the bin, so nothing was deleted.":
      "Das ließ sich nicht in den Papierkorb legen, deshalb wurde nichts gelöscht.",
    "{name} could not be restored.": "{name} ließ sich nicht wiederherstellen.",
    "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.":
      "Etwas aus dem gemeinsamen Ordner endgültig löschen darf nur ein Admin oder das Mitglied, das es in den Papierkorb gelegt hat.",
    "{name} cannot go there.": "{name} kann dort nicht abgelegt werden.",
    "Something called {name} is there already.": "Dort gibt es schon etwas mit dem Namen {name}.",
    "{name} is locked, because someone has it open. Try again later.":
      "{name} ist gerade bei jemandem geöffnet und deshalb gesperrt. Versuche es später noch einmal.",
    "Files": "Dateien",
    "Your private folder, and one that everyone shares.": "Dein privater Ordner und einer für alle.",
    "Your folder": "Dein Ordner",
    "Shared folder": "Gemeinsamer Ordner",
    "In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`.":
      "Klicke im Explorer mit der rechten Maustaste auf **Dieser PC**, wähle **Netzlaufwerk verbinden** und gib `{url}` ein.",
    "In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.":
      "Wähle im Finder **Gehe zu › Mit Server verbinden**, gib `{url}` ein und verbinde dich als Gast.",
    "In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.":
      "Öffne in GNOME Dateien `davs://{host}/`. In Dolphin öffnest du `webdavs://{host}/`.",
    "There is no such file or folder. Someone may have moved or deleted it.":
      "Diese Datei oder diesen Ordner gibt es nicht. Vielleicht hat jemand etwas verschoben oder gelöscht.",
    "{name} cannot be the name of a file or folder. Choose a short name without a slash.":
      "{name} geht nicht als Name für eine Datei oder einen Ordner. Wähle einen kurzen Namen ohne Schrägstrich.",
    "{site} is not answering": "{site} antwortet nicht",
    "The device or the app behind it may be switched off. Try again later.":
      "Vielleicht ist das Gerät oder die App dahinter ausgeschaltet. Versuche es später noch einmal.",
    "That did not work": "Das hat nicht geklappt",
    "There is no room for this. Your storage or the server's disk is full.":
      "Dafür ist kein Platz. Dein Speicher oder die Festplatte des Servers ist voll.",
    "{site} is open to you, but does not allow this request.":
      "{site} ist für dich freigegeben, erlaubt aber diese Anfrage nicht.",
    "{site} is not open to you": "{site} ist für dich nicht freigegeben",
    "Its owner or an admin has not let this device in.":
      "Der Besitzer oder ein Admin hat dieses Gerät nicht zugelassen.",
    "For help, ask {names}.": "Hilfe bekommst du bei {names}.",
    "For help, ask the person who gave you this address.":
      "Hilfe bekommst du bei der Person, die dir diese Adresse gegeben hat.",
    "Back to the home page": "Zurück zur Startseite",
    "There can be {most} open invitations of yours. Withdraw some first.":
      "Du kannst höchstens {most} offene Einladungen haben. Zieh zuerst einige zurück.",
    "Give at least one name.": "Gib mindestens einen Namen an.",
    "That is too long for a name, or looks like a key.":
      "Das ist zu lang für einen Namen oder sieht wie ein Schlüssel aus.",
    "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.":
      "Dieser Link ist abgelaufen, wurde zurückgezogen oder nicht vollständig kopiert. Bitte die Person, die dich eingeladen hat, um einen neuen.",
    "This link has been used already. If you did not save your config, open the link again and ask for a new one.":
      "Dieser Link wurde schon benutzt. Wenn du deine Konfiguration nicht gespeichert hast, öffne ihn noch einmal und bitte um einen neuen.",
    "This link has not been used yet. Open it again, and follow the steps.":
      "Dieser Link wurde noch nicht benutzt. Öffne ihn noch einmal und folge den Schritten.",
    "Hello {name}. You are invited to {tld}, our private network.":
      "Hallo {name}! Du bist zu {tld} eingeladen, unserem privaten Netzwerk.",
    "Open this link on the phone or computer that you want to connect:":
      "Öffne diesen Link auf dem Handy oder Computer, den du verbinden möchtest:",
    "It works once, and should be used before {day}. Please do not pass it on.":
      "Er funktioniert nur einmal. Nutze ihn vor dem {day} und gib ihn bitte nicht weiter.",
    "Install the WireGuard app: {url}": "Installiere die WireGuard-App: {url}",
    "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.":
      "Speichere die angehängte Datei {filename}. Wähle in WireGuard den Import eines Tunnels aus einer Datei und dann diese Datei.",
    "Please do this before {day}. The file is your key, so do not pass it on.":
      "Bitte mach das vor dem {day}. Die Datei ist dein Schlüssel, gib sie also nicht weiter.",
    "Invitation for {device}": "Einladung für {device}",
    "Please do this before {day}.": "Bitte mach das vor dem {day}.",
    "There is no invitation {name}. Check it against the list.":
      "Es gibt keine Einladung {name}. Sieh in der Liste nach.",
    "Install **Thunderbird**, add an account, and enter the address `{address}`.":
      "Installiere **Thunderbird**, füge ein Konto hinzu und gib die Adresse `{address}` ein.",
    "It finds the servers by itself. If it does not, enter the settings above by hand.":
      "Die App findet die Server von selbst. Falls nicht, trage die Einstellungen oben von Hand ein.",
    "Some apps, such as FairEmail, refuse an address that has no dot after the @.":
      "Manche Apps, etwa FairEmail, lehnen eine Adresse ohne Punkt nach dem @ ab.",
    "Mail": "E-Mail",
    "Write to the other members from your mail app.":
      "Schreib den anderen Mitgliedern aus deiner E-Mail-App.",
    "Address": "Adresse",
    "Also": "Außerdem",
    "IMAP, with TLS": "IMAP, mit TLS",
    "SMTP, with TLS": "SMTP, mit TLS",
    "There is no sign-in client {name}.": "Es gibt keinen Anmelde-Client {name}.",
    "Give between one and {most} redirect URLs.":
      "Gib mindestens eine und höchstens {most} Weiterleitungs-URLs an.",
    "You have {most} sign-in clients. Remove one first.":
      "Du hast schon {most} Anmelde-Clients. Entferne zuerst einen.",
    "This app is not registered for signing in. Tell whoever runs it.":
      "Diese App ist nicht für die Anmeldung registriert. Sag der Person Bescheid, die sie betreibt.",
    "This app gave a redirect URL that is not registered for it. Tell whoever runs it.":
      "Diese App hat eine Weiterleitungs-URL angegeben, die nicht für sie registriert ist. Sag der Person Bescheid, die sie betreibt.",
    "This device has started too many sign-ins. Wait a minute.":
      "Dieses Gerät hat zu viele Anmeldungen begonnen. Warte eine Minute.",
    "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.":
      "{url} ist keine Weiterleitungs-URL. Gib sie vollständig an, etwa https://blog.example/callback, mit kleingeschriebenem Namen und ohne # oder *.",
    "The redirect URL must have a name that ends in {name}.":
      "Der Name in der Weiterleitungs-URL muss auf {name} enden.",
    "You have {most} records. Remove one first.": "Du hast schon {most} Einträge. Entferne zuerst einen.",
    "There is no such record. Check it against the list.":
      "Diesen Eintrag gibt es nicht. Sieh in der Liste nach.",
    "{name} cannot be the name of a record of type {type}.":
      "{name} geht nicht als Name für einen Eintrag vom Typ {type}.",
    "The value of a record of type {type} is like: {example}.":
      "Der Wert eines Eintrags vom Typ {type} sieht so aus: {example}.",
    "There is no site {name}. Check it against the list.":
      "Es gibt keine Website {name}. Sieh in der Liste nach.",
    "A site leads to a whole app. Leave out {path}.":
      "Eine Website führt zu einer ganzen App. Lass {path} weg.",
    "A site leads to a device's name and a port, like pc.alice:8080.":
      "Eine Website führt zu einem Gerätenamen mit Port, etwa pc.alice:8080.",
    "There is no device {name} here. Name one with its member, like pc.alice:8080.":
      "Hier gibt es kein Gerät {name}. Gib eines samt Mitglied an, etwa pc.alice:8080.",
    "{domain} can lead only to {owner}'s devices.": "{domain} kann nur zu Geräten von {owner} führen.",
    "A site is named like blog.alice, or for the whole community like wiki.":
      "Eine Website heißt zum Beispiel blog.alice oder, für die ganze Gemeinschaft, wiki.",
    "{domain} is taken. Choose another name.": "{domain} ist vergeben. Wähle einen anderen Namen.",
    "You have {most} sites. Remove one first.": "Du hast schon {most} Websites. Entferne zuerst eine.",
    "Time": "Uhrzeit",
    "Set your clocks by the server.": "Stelle deine Uhren nach dem Server.",
    "NTP server": "NTP-Server",
    "Install **Linphone**, and choose to use a third-party SIP account.":
      "Installiere **Linphone** und wähle die Anmeldung mit einem eigenen SIP-Konto (Drittanbieter).",
    "Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**.":
      "Gib den Benutzernamen `{user}` und die Domain `{tld}` ein und wähle als Transport **TCP**.",
    "To call a member, type their name. Your device rings only while the app is running.":
      "Um ein Mitglied anzurufen, gib seinen Namen ein. Dein Gerät klingelt nur, solange die App läuft.",
    "Calls": "Anrufe",
    "Call the other members by their names.": "Ruf die anderen Mitglieder über ihren Namen an.",
    "There is no page at this address.": "Unter dieser Adresse gibt es keine Seite.",
    "What is it called?": "Wie soll es heißen?",
    "phone": "handy",
    "Add a device": "Gerät hinzufügen",
    "Home": "Start",
    "A device that is with you": "Ein Gerät, das du zur Hand hast",
    "You get a code to scan with it, or a file to import.":
      "Du bekommst einen Code zum Scannen oder eine Datei zum Importieren.",
    "Add device": "Gerät hinzufügen",
    "Exit": "Ausgang",
    "None": "Keiner",
    "Send an alert when it is away": "Warnen, wenn es nicht verbunden ist",
    "Alerts": "Warnungen",
    "This is for a device that should always be connected, such as a NAS or a camera.":
      "Das ist für ein Gerät, das immer verbunden sein soll, etwa ein NAS oder eine Kamera.",
    "You are told when it has not been connected for {minutes} min.":
      "Du wirst gewarnt, wenn es {minutes} Min. nicht verbunden war.",
    "Stop these alerts": "Nicht mehr warnen",
    "Our server has a new key, so this config no longer connects.":
      "Unser Server hat einen neuen Schlüssel, deshalb verbindet sich diese Konfiguration nicht mehr.",
    "All data of {name} was downloaded.": "Alle Daten von {name} wurden heruntergeladen.",
    "An admin has downloaded all data of {name}.": "Ein Admin hat alle Daten von {name} heruntergeladen.",
    "Something was changed while this was downloaded, and may be missing here. Download it again.":
      "Während des Herunterladens wurde etwas geändert, das hier fehlen kann. Bitte noch einmal herunterladen.",
    "Take your data with you": "Daten mitnehmen",
    "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.":
      "Eine ZIP-Datei enthält Dateien, E-Mails, Kalender und Kontakte, zum Import in andere Programme. Sie ist etwa {size} groß.",
    "Download all my data": "Alle meine Daten herunterladen",
    "It leaves out the bin, the shared folder and the common calendar.":
      "Der Papierkorb, der gemeinsame Ordner und der gemeinsame Kalender sind nicht enthalten.",
    "All its internet traffic then leaves through that exit, or not at all.":
      "Sein gesamter Internetverkehr läuft dann über diesen Ausgang oder gar nicht.",
    "Networks behind it": "Netze dahinter",
    "Rules": "Regeln",
    "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.":
      "Das sehen nur Admins. Ein Gerät mit eigenen Regeln ist nicht mehr persönlich: Es kann keine Geräte hinzufügen und die Dienste nicht nutzen.",
    "Rules, internet, exit and networks": "Regeln, Internet, Ausgang und Netze",
    "Save rules": "Regeln speichern",
    "the whole community": "die ganze Gemeinschaft",
    "the internet": "das Internet",
    "It may reach {names}.": "Es darf {names} erreichen.",
    "It may reach nothing but these pages.": "Es darf nur diese Seiten erreichen.",
    "It may not reach {names}.": "Es darf {names} nicht erreichen.",
    "An admin decided that.": "Das hat ein Admin festgelegt.",
    "Kind of device": "Geräteart",
    "You are using this device, so it stays personal. To change that, use another of your devices.":
      "Du benutzt dieses Gerät gerade, deshalb bleibt es persönlich. Ändern kannst du das von einem deiner anderen Geräte aus.",
    "Save the kind": "Geräteart speichern",
    "Visitors": "Besucher",
    "This matters for a device that offers something, such as shared folders or a printer.":
      "Das ist wichtig, wenn ein Gerät etwas anbietet, etwa gemeinsame Ordner oder einen Drucker.",
    "Save visitors": "Besucher speichern",
    "Who may reach it?": "Wer darf es erreichen?",
    "Certificate": "Zertifikat",
    "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.":
      "Das brauchst du nur, um auf diesem Gerät einen Webserver mit HTTPS zu betreiben. Es gilt für den Namen des Geräts, alle Namen darunter und seine Adressen.",
    "Valid until {day}. A download in the last third of its life renews it.":
      "Gültig bis {day}. Ein Download im letzten Drittel der Laufzeit erneuert es.",
    "It is issued at the first download.": "Es wird beim ersten Download ausgestellt.",
    "Fetch it with curl": "Mit curl abrufen",
    "Use it in {program}": "In {program} verwenden",
    "Keep the key here, with certbot": "Den Schlüssel hier behalten, mit certbot",
    "Know your visitors, in {program}": "Besucher erkennen, in {program}",
    "A .p12 with a password, or RSA": "Eine .p12 mit Passwort, oder RSA",
    "Download": "Herunterladen",
    "Password": "Passwort",
    "Apple's systems and Java need one.": "Apple-Systeme und Java brauchen eines.",
    "Kind of key": "Schlüsselart",
    "RSA, for old software": "RSA, für alte Software",
    "This device may now use the internet through our server, and its config does not do that yet.":
      "Dieses Gerät darf jetzt über unseren Server ins Internet, aber seine Konfiguration sieht das noch nicht vor.",
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.":
      "Dieses Gerät darf nicht mehr über unseren Server ins Internet. Mit seiner jetzigen Konfiguration hat es kein Internet, solange der Tunnel an ist.",
    "There are new networks that this device may reach, and its config does not lead there.":
      "Es gibt neue Netze, die dieses Gerät erreichen darf, aber seine Konfiguration führt nicht dorthin.",
    "Others may now reach the internet through this device, and its config does not let them yet.":
      "Andere dürfen jetzt über dieses Gerät ins Internet, aber seine Konfiguration lässt das noch nicht zu.",
    "The community's servers have changed, and this config does not have them all right.":
      "Die Server der Gemeinschaft haben sich geändert, und in dieser Konfiguration stimmen nicht mehr alle.",
    "New config": "Neue Konfiguration",
    "The present config stops working at once, so have the device with you.":
      "Die jetzige Konfiguration funktioniert sofort nicht mehr. Halte das Gerät also bereit.",
    "Make a new config": "Neue Konfiguration erstellen",
    "Edit the present config": "Jetzige Konfiguration bearbeiten",
    "In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.":
      "Wähle in der WireGuard-App den Tunnel und dann „Bearbeiten“. Speichere, wenn du fertig bist.",
    "Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`.":
      "Ersetze die erlaubten IPs des ersten Peers. Füge in der Handy-App nur ein, was nach dem `=` steht.",
    "Replace the DNS servers.": "Ersetze die DNS-Server.",
    "Add these lines to the section [Interface].": "Füge diese Zeilen im Abschnitt [Interface] hinzu.",
    "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.":
      "Behalte den ersten Peer und ersetze alle anderen durch diese. Gib jedem denselben vorab geteilten Schlüssel (PresharedKey) wie dem ersten.",
    "Keep the first peer, and delete the others.": "Behalte den ersten Peer und lösche die anderen.",
    "I have made these changes": "Ich habe das geändert",
    "This config is up to date.": "Diese Konfiguration ist aktuell.",
    "Replace the endpoint of the first peer.": "Ersetze den Endpunkt des ersten Peers.",
    "Set the MTU.": "Stelle die MTU ein.",
    "The server does not answer on port {port}. Its operator can add that to extra_ports.":
      "Der Server antwortet nicht auf Port {port}. Wer ihn betreibt, kann den Port in extra_ports eintragen.",
    "Another port": "Ein anderer Port",
    "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.":
      "Manche Schulen und Hotels sperren den üblichen Port, und ein anderer kommt vielleicht durch. Wähle ihn, bevor du dort bist. Wo UDP ganz gesperrt ist, kommt die WireGuard-App nicht durch.",
    "Use this port": "Diesen Port verwenden",
    "This config does not have the chosen port yet.":
      "Diese Konfiguration hat den gewählten Port noch nicht.",
    "{port}, the usual one": "{port}, der übliche",
    "This config calls our server at an earlier address or port, which may stop working.":
      "Diese Konfiguration ruft unseren Server unter einer früheren Adresse oder einem früheren Port an. Das kann aufhören zu funktionieren.",
    "This config calls our server at a port where it no longer answers.":
      "Diese Konfiguration ruft unseren Server auf einem Port an, auf dem er nicht mehr antwortet.",
    "This config has a second DNS server, which would get around its ad blocking or its exit.":
      "Diese Konfiguration hat einen zweiten DNS-Server, der ihren Werbeblocker oder ihren Ausgang umgehen würde.",
    "At home": "Zu Hause",
    "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.":
      "Ein Gerät, das immer zu Hause ist, erreicht den Drucker und Ähnliches direkt. Seine Konfiguration führt dann in kein Heimnetz durch den Tunnel.",
    "This device never leaves home": "Dieses Gerät bleibt immer zu Hause",
    "This device stays at home, and its config still leads to a home's network through the tunnel.":
      "Dieses Gerät bleibt zu Hause, aber seine Konfiguration führt noch durch den Tunnel in ein Heimnetz.",
    "Port": "Port",
    "Something has changed again meanwhile. Compare the lines once more.":
      "Inzwischen hat sich wieder etwas geändert. Vergleiche die Zeilen noch einmal.",
    "default": "Standard",
    "Connection": "Verbindung",
    "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.":
      "Diese Einstellungen brauchst du selten. Sie kommen in die nächste Konfiguration des Geräts. Ändere in der jetzigen die Zeilen MTU, PersistentKeepalive und DNS.",
    "Save connection": "Verbindung speichern",
    "If some pages hang while they load, try 1280.": "Wenn manche Seiten beim Laden hängen, versuche 1280.",
    "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.":
      "Wie oft sich das Gerät beim Server meldet, in Sekunden. 0 spart Akku, aber dann erreichen andere das Gerät vielleicht nicht.",
    "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.":
      "Die Adressen anderer DNS-Server oder „none“. Die Namen der Gemeinschaft funktionieren dann auf diesem Gerät nicht mehr.",
    "Overview": "Übersicht",
    "Access": "Zugriff",
    "Settings": "Einstellungen",
    "{user}'s devices": "Geräte von {user}",
    "You are using this device. To cut it off, use another of your devices, or ask an admin.":
      "Du benutzt dieses Gerät gerade. Um es zu sperren, nimm eines deiner anderen Geräte oder frag einen Admin.",
    "Whoever has {name} can still connect with it. Nothing is cut off until you choose.":
      "Wer {name} hat, kann sich damit noch verbinden. Gesperrt wird erst, wenn du etwas auswählst.",
    "It may turn up again": "Vielleicht taucht es wieder auf",
    "It cannot connect until you enable it again under Settings.":
      "Es kann sich nicht verbinden, bis du es unter „Einstellungen“ entsperrst.",
    "Cut it off for now": "Vorerst sperren",
    "I have a replacement": "Ich habe ein Ersatzgerät",
    "The old one is cut off for good. The new one gets its name, its address and its settings.":
      "Das alte wird für immer gesperrt. Das neue bekommt seinen Namen, seine Adresse und seine Einstellungen.",
    "Cut it off, and connect the new one": "Sperren und neues verbinden",
    "It is gone, or was stolen": "Es ist weg oder wurde gestohlen",
    "Its config, its name, its certificates and its sites end for good.":
      "Seine Konfiguration, sein Name, seine Zertifikate und seine Websites erlöschen für immer.",
    "Delete {name}": "{name} löschen",
    "Type {name} to confirm": "Gib zur Bestätigung {name} ein",
    "The config of {name} is out of date.": "Die Konfiguration von {name} ist veraltet.",
    "Update {name}": "{name} aktualisieren",
    "I lost this device": "Ich habe dieses Gerät verloren",
    "Get a new config": "Neue Konfiguration holen",
    "Name": "Name",
    "Expired": "Abgelaufen",
    "Expires": "Läuft ab",
    "Added": "Hinzugefügt",
    "Connects from": "Verbunden von",
    "The device stays connected. Certificates for the old name are revoked.":
      "Das Gerät bleibt verbunden. Zertifikate für den alten Namen werden widerrufen.",
    "Rename": "Umbenennen",
    "Owner": "Besitzer",
    "An imported device can be handed to a member. It keeps its old address until it gets a new config.":
      "Ein importiertes Gerät kann einem Mitglied übergeben werden. Es behält seine alte Adresse, bis es eine neue Konfiguration bekommt.",
    "Hand over": "Übergeben",
    "Member": "Mitglied",
    "Disable": "Sperren",
    "Enable": "Entsperren",
    "A disabled device cannot connect. It keeps its name, address and config.":
      "Ein gesperrtes Gerät kann sich nicht verbinden. Es behält Namen, Adresse und Konfiguration.",
    "An admin disabled it, and only an admin can enable it again.":
      "Ein Admin hat es gesperrt, und nur ein Admin kann es entsperren.",
    "Disable device": "Gerät sperren",
    "Enable device": "Gerät entsperren",
    "Delete": "Löschen",
    "Admin": "Admin",
    "No devices.": "Keine Geräte.",
    "{count} more": "{count} mehr",
    "Addresses": "Adressen",
    "Directory": "Verzeichnis",
    "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.":
      "Das sind die Mitglieder und ihre Geräte. Wenn du eine eigene Firewall oder einen Webserver betreibst, gib dort die Adressen des jeweiligen Mitglieds frei.",
    "A member, device or address": "Mitglied, Gerät oder Adresse",
    "These configs are out of date too: {names}": "Auch diese Konfigurationen sind veraltet: {names}",
    "Show me how": "So geht’s",
    "Install our certificate to stop browser warnings.":
      "Installiere unser Zertifikat, damit der Browser nicht mehr warnt.",
    "See why": "Grund ansehen",
    "Not connected yet: {names}": "Noch nicht verbunden: {names}",
    "Add a second device": "Zweites Gerät hinzufügen",
    "This is the only device that can open the admin pages. Add another, in case you lose it.":
      "Nur dieses Gerät kann die Admin-Seiten öffnen. Füge ein weiteres hinzu, falls du es einmal verlierst.",
    "until {day}": "bis {day}",
    "Hello, {name}": "Hallo, {name}",
    "Welcome": "Willkommen",
    "You are a guest of {user}.": "Du bist Gast von {user}.",
    "{name} is a shared device. To change anything, {user} must use a personal one.":
      "{name} ist ein gemeinsames Gerät. Um etwas zu ändern, muss {user} ein persönliches benutzen.",
    "Left to set up": "Noch einzurichten",
    "Services": "Dienste",
    "This device": "Dieses Gerät",
    "Your devices": "Deine Geräte",
    "Hosting": "Hosting",
    "Share an app that runs on one of your devices. Every name that ends in {name} is yours.":
      "Teile eine App, die auf einem deiner Geräte läuft. Jeder Name, der auf {name} endet, gehört dir.",
    "As an admin, you manage all other names too.": "Als Admin verwaltest du auch alle anderen Namen.",
    "Open this page in Safari, tap **Get the certificate**, and allow the profile.":
      "Öffne diese Seite in Safari, tippe auf **Zertifikat laden** und erlaube das Profil.",
    "In **Settings**, tap **Profile Downloaded**, then **Install**.":
      "Tippe in den **Einstellungen** auf **Profil geladen** und dann auf **Installieren**.",
    "Under **General › About › Certificate Trust Settings**, switch on our certificate.":
      "Schalte unter **Allgemein › Info › Zertifikatsvertrauenseinstellungen** unser Zertifikat ein.",
    "Click {profile}, and open the file. It sets up mail, calendars and contacts together.":
      "Klicke auf {profile} und öffne die Datei. Sie richtet E-Mail, Kalender und Kontakte auf einmal ein.",
    "In **System Settings**, search for **profile**, and install it there.":
      "Suche in den **Systemeinstellungen** nach **Profil** und installiere es dort.",
    "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.":
      "Schalte unter **Allgemein › Info › Zertifikatsvertrauenseinstellungen** den Eintrag **{name}** ein. Ohne diesen Schritt wird dem Zertifikat nicht vertraut.",
    "Get the certificate with the button above.": "Lade das Zertifikat mit der Schaltfläche oben.",
    "In **Settings**, search for **CA certificate**, and choose **Install anyway**.":
      "Suche in den **Einstellungen** nach **CA-Zertifikat** und wähle **Trotzdem installieren**.",
    "Pick the downloaded file. Browsers then trust it; many other apps do not.":
      "Wähle die heruntergeladene Datei. Browser vertrauen dem Zertifikat dann, viele andere Apps aber nicht.",
    "Get the certificate, open it, and click **Install Certificate**.":
      "Lade das Zertifikat, öffne es und klicke auf **Zertifikat installieren**.",
    "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.":
      "Wähle **Alle Zertifikate in folgendem Speicher speichern** und dann **Vertrauenswürdige Stammzertifizierungsstellen**.",
    "Finish, and confirm the warning.": "Klicke auf „Fertig stellen“ und bestätige die Warnung.",
    "Get the certificate, and open it. That adds it to **Keychain Access**.":
      "Lade das Zertifikat und öffne es. So kommt es in die **Schlüsselbundverwaltung**.",
    "Double-click **{name}** there, and unfold **Trust**.":
      "Doppelklicke dort auf **{name}** und klappe **Vertrauen** auf.",
    "Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window.":
      "Stelle **Secure Sockets Layer (SSL)** auf **Immer vertrauen** und schließe das Fenster.",
    "On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`.":
      "Führe unter Debian oder Ubuntu `{debian}` aus, unter Fedora oder Arch `{fedora}`.",
    "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.":
      "Chrome und Chromium führen manchmal eine eigene Liste: Importiere das Zertifikat unter **Einstellungen › Datenschutz und Sicherheit › Sicherheit › Zertifikate verwalten**.",
    "Get the certificate. If Firefox asks what to trust it for, go to the last step.":
      "Lade das Zertifikat. Wenn Firefox fragt, wofür du ihm vertrauen willst, geh zum letzten Schritt.",
    "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.":
      "Suche in den **Einstellungen** nach **Zertifikate** und wähle **Zertifikate anzeigen › Zertifizierungsstellen › Importieren**.",
    "Tick **Trust this CA to identify websites**.":
      "Setze den Haken bei **Dieser CA vertrauen, um Websites zu identifizieren**.",
    "Our certificate": "Unser Zertifikat",
    "Stop browser warnings": "Browserwarnungen loswerden",
    "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.":
      "Browser warnen vor den Websites in {tld}, bis sie unser Zertifikat kennen. Installiere es einmal auf jedem Gerät.",
    "You do not need this for names that end in {domain}, like {link}. Every browser trusts those.":
      "Für Namen, die auf {domain} enden, etwa {link}, brauchst du das nicht. Ihnen vertraut jeder Browser.",
    "Install it": "Installieren",
    "Get the certificate": "Zertifikat laden",
    "Is it safe?": "Ist das sicher?",
    "Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen.":
      "Ja. Es kann nur für Namen bürgen, die auf **.{tld}** enden, und für die Adressen `{ipv4}` und `{ipv6}`. Browser setzen das durch. Es kann also nicht für deine Bank oder eine andere Internetseite bürgen, selbst wenn sein Schlüssel gestohlen wird.",
    "This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that.":
      "Dieses Zertifikat hat **keine Einschränkungen**: Wer seinen Schlüssel hat, könnte sich als jede Internetseite ausgeben, auch als deine Bank. Installiere es nur, wenn du den Betreibern dieses Servers so weit vertraust.",
    "SHA-256 fingerprint": "SHA-256-Fingerabdruck",
    "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.":
      "Dein System zeigt beim Installieren des Zertifikats einen SHA-256-Fingerabdruck. Es sollte dieser sein.",
    "Connected": "Verbunden",
    "Why is it not connected?": "Warum ist es nicht verbunden?",
    "Decide": "Entscheiden",
    "An admin asks whether others may reach the internet through {domain}.":
      "Ein Admin fragt, ob andere über {domain} ins Internet dürfen.",
    "Others can reach the internet through {domain}.": "Andere können über {domain} ins Internet.",
    "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.":
      "Alles, was sie online tun, sieht so aus, als käme es von deinem Zuhause, und du kannst dafür verantwortlich gemacht werden. Außerdem nutzen sie Bandbreite und Datenvolumen deines Anschlusses.",
    "They cannot reach that device or your home network this way. You can stop at any time.":
      "Das Gerät selbst und dein Heimnetz erreichen sie auf diesem Weg nicht. Du kannst das Teilen jederzeit beenden.",
    "The device must run Linux with nftables, and needs a new config after you agree.":
      "Auf dem Gerät muss Linux mit nftables laufen. Nach deiner Zustimmung braucht es eine neue Konfiguration.",
    "Yes, share it": "Ja, teilen",
    "Stop sharing": "Nicht mehr teilen",
    "No, do not share it": "Nein, nicht teilen",
    "Bin": "Papierkorb",
    "What is deleted stays here for 30 days.": "Gelöschtes bleibt 30 Tage lang hier.",
    "The bin is empty.": "Der Papierkorb ist leer.",
    "Tick what you want to get back.": "Hake an, was du zurückholen möchtest.",
    "Restore": "Wiederherstellen",
    "Erase for good": "Endgültig löschen",
    "Empty the bin": "Papierkorb leeren",
    "Move": "Verschieben",
    "New folder": "Neuer Ordner",
    "Create": "Erstellen",
    "To upload files here, allow scripts for this page.":
      "Um hier Dateien hochzuladen, erlaube Skripte für diese Seite.",
    "This folder is empty.": "Dieser Ordner ist leer.",
    "There is room for {size} more.": "Es ist noch Platz für {size}.",
    "Nothing is blocked.": "Nichts wird blockiert.",
    "Ads and trackers are blocked.": "Werbung und Tracker werden blockiert.",
    "An admin keeps this on.": "Ein Admin hat das fest eingeschaltet.",
    "Start blocking": "Blockieren",
    "Stop blocking": "Nicht blockieren",
    "Ad blocking": "Werbeblocker",
    "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.":
      "Wenn eine Internetseite oder App nicht richtig funktioniert, wähle bei diesem Gerät „Nicht blockieren“. Es kann ein paar Minuten dauern, bis das wirkt.",
    "Device": "Gerät",
    "State": "Status",
    "Nothing is blocked. An admin can turn that on.":
      "Nichts wird blockiert. Ein Admin kann das Blockieren einschalten.",
    "Turn it off for a device, and see what your devices look up.":
      "Schalte ihn für ein Gerät aus und sieh, welche Namen deine Geräte abfragen.",
    "Choose a list": "Liste wählen",
    "If you like, block ads and trackers for everyone.":
      "Wenn du magst, blockiere Werbung und Tracker für alle.",
    "A page on another site tried to make this change. Make it from the dashboard itself.":
      "Eine fremde Seite hat versucht, diese Änderung vorzunehmen. Nimm sie direkt auf unseren Seiten vor.",
    "A member may ask for {most} changes a minute. Wait a minute.":
      "Ein Mitglied darf {most} Änderungen pro Minute vornehmen. Warte eine Minute.",
    "Disabled": "Gesperrt",
    "Imported": "Importiert",
    "Guest": "Gast",
    "Shared": "Gemeinsam",
    "Display name": "Anzeigename",
    "It stands beside the name in lists, and can be in any script.":
      "Er steht in Listen neben dem Namen und darf in jeder Schrift geschrieben sein.",
    "Save how it is shown": "Anzeigenamen speichern",
    "Shown as": "Angezeigt als",
    "Type {name} to confirm.": "Gib zur Bestätigung {name} ein.",
    "Search": "Suchen",
    "Nothing matches “{words}”.": "Keine Treffer für „{words}“.",
    "None yet.": "Noch keine.",
    "{count} devices": {
      one: "{count} Gerät",
      other: "{count} Geräte",
    },
    "{count} members": {
      one: "{count} Mitglied",
      other: "{count} Mitglieder",
    },
    "{amount}, page {page} of {pages}": "{amount}, Seite {page} von {pages}",
    "Previous": "Zurück",
    "Next": "Weiter",
    "Choose a folder": "Ordner wählen",
    "Back to {name}": "Nach oben: {name}",
    "Move here": "Hierher verschieben",
    "To rename something, select only that.": "Wähle zum Umbenennen nur eine Datei oder einen Ordner aus.",
    "Folders above": "Übergeordnete Ordner",
    "Select {name}": "{name} auswählen",
    "Select something first.": "Wähle zuerst etwas aus.",
    "No other member can open it. If an admin downloads it, the list of recent changes says so.":
      "Kein anderes Mitglied kann ihn öffnen. Lädt ein Admin ihn herunter, steht das in den letzten Änderungen.",
    "Every member can add, change and delete things here.":
      "Hier kann jedes Mitglied etwas hinzufügen, ändern und löschen.",
    "Your storage": "Dein Speicher",
    "Open your files on a computer": "Deine Dateien am Computer öffnen",
    "Actions": "Aktionen",
    "Language": "Sprache",
    "This translation was made by a language model, and may have mistakes.":
      "Diese Übersetzung stammt von einem Sprachmodell und kann Fehler enthalten.",
    "The backup has started.": "Die Sicherung hat begonnen.",
    "The change is saved, but not yet in force everywhere. The server keeps trying.":
      "Die Änderung ist gespeichert, gilt aber noch nicht überall. Der Server versucht es weiter.",
    "Skip to the content": "Zum Inhalt springen",
    "Main menu": "Hauptmenü",
    "This is a local view, as {domain}. It changes the files, and does not touch any tunnel.":
      "Das ist eine lokale Ansicht als {domain}. Sie ändert die Dateien, aber keinen Tunnel.",
    "This server is a copy, for reading. Make changes at {link}.":
      "Dieser Server ist eine Kopie, nur zum Lesen. Änderungen machst du unter {link}.",
    "You are on {domain}": "Du benutzt {domain}",
    "The internet, through our server": "Das Internet, über unseren Server",
    "The site {name}": "Die Website {name}",
    "Everything on {name}": "Alles auf {name}",
    "What may the guest reach?": "Was darf der Gast erreichen?",
    "Type other rules": "Andere Regeln eingeben",
    "All that it may reach now": "Alles, was es jetzt erreichen darf",
    "Everything else in the community stays closed to the guest.":
      "Alles andere in der Gemeinschaft bleibt dem Gast verschlossen.",
    "Last day": "Letzter Tag",
    "Or an exact end": "Oder ein genaues Ende",
    "What kind of device is it?": "Was für ein Gerät ist es?",
    "Personal": "Persönlich",
    "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.":
      "Ein Handy oder Computer, den nur sein Besitzer benutzt. Das Gerät handelt in seinem Namen, mit allen Rechten eines Admins.",
    "A phone or computer that only its owner uses. It acts as its owner.":
      "Ein Handy oder Computer, den nur sein Besitzer benutzt. Das Gerät handelt in seinem Namen.",
    "A TV, a server or a family computer. It uses the network, and never acts as its owner.":
      "Ein Fernseher, Server oder Familiencomputer. Das Gerät nutzt das Netzwerk, handelt aber nie im Namen seines Besitzers.",
    "A visitor's device. Its access ends on a date, and it reaches only what you tick.":
      "Das Gerät eines Gastes. Sein Zugang endet an einem festen Tag, und es erreicht nur, was du ankreuzt.",
    "Which members?": "Welche Mitglieder?",
    "Type devices or other names": "Geräte oder andere Namen eingeben",
    "Only its owner": "Nur der Besitzer",
    "Its owner and some members": "Der Besitzer und einige Mitglieder",
    "Everyone in the community": "Alle in der Gemeinschaft",
    "The whole community": "Die ganze Gemeinschaft",
    "All devices of {name}": "Alle Geräte von {name}",
    "Allow only these": "Nur diese erlauben",
    "With nothing ticked, the community's default applies. A typed rule that starts with ! denies.":
      "Ist nichts angekreuzt, gilt der Standard der Gemeinschaft. Eine eingegebene Regel, die mit ! beginnt, verbietet den Zugriff.",
    "Internet through the server": "Internet über den Server",
    "New configs then send all traffic through the tunnel.":
      "Neue Konfigurationen schicken dann den gesamten Verkehr durch den Tunnel.",
    "This device is not known here": "Dieses Gerät ist hier unbekannt",
    "This is not open to you": "Das ist für dich nicht freigegeben",
    "The server's disk has no room for this. Delete something and empty the bin, or ask an admin.":
      "Auf der Festplatte des Servers ist dafür kein Platz. Lösche etwas und leere den Papierkorb oder wende dich an einen Admin.",
    "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.":
      "Dafür reicht der Platz nicht: Du belegst {used} von {limit}. Lösche Dateien oder E-Mails und leere den Papierkorb oder bitte einen Admin um mehr Speicher.",
    "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.":
      "Dafür reicht der Platz nicht: Der gemeinsame Ordner belegt {used} von {limit}. Lösche dort Dateien und leere den Papierkorb oder bitte einen Admin um mehr Speicher.",
    "Not found": "Nicht gefunden",
    "Try again": "Erneut versuchen",
    "This link does not work": "Dieser Link funktioniert nicht",
    "Show more": "Mehr anzeigen",
    "An invitation": "Eine Einladung",
    "The server itself": "Der Server selbst",
    "An edit of the server's files": "Eine Änderung an den Dateien des Servers",
    "The server's command line": "Die Kommandozeile des Servers",
    "Recent changes": "Letzte Änderungen",
    "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.":
      "Hier steht, was deine Geräte geändert haben und was andere an ihnen geändert haben. Wenn dir etwas unbekannt vorkommt, frag einen Admin.",
    "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.":
      "In den letzten sieben Tagen hat ein Admin in deinem Namen eine Konfiguration erstellt für: {names}. Wenn du das nicht erwartet hast, frag dort nach.",
    "Hooks": "Hooks",
    "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}":
      "Befehle für die nächste Konfiguration, die wg-quick auf dem Gerät als root ausführt. Handys unterstützen das nicht. Du kannst diese Variablen verwenden: {names}",
    "Edit the hooks": "Hooks bearbeiten",
    "Save hooks": "Hooks speichern",
    "Your invitation": "Deine Einladung",
    "Welcome, {name}": "Willkommen, {name}",
    "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.":
      "Diese Schritte verbinden dich mit {tld}, einem privaten Netzwerk. Sie gelten für diese Geräteart: {device}.",
    "Steps for another device:": "Schritte für ein anderes Gerät:",
    "invited": "eingeladen",
    "joined, not connected yet": "beigetreten, noch nicht verbunden",
    "connected": "verbunden",
    "expired": "abgelaufen",
    "asks for help": "bittet um Hilfe",
    "Open the device, and make a new config.":
      "Öffne die Seite des Geräts und erstelle eine neue Konfiguration.",
    "New link": "Neuer Link",
    "Withdraw": "Zurückziehen",
    "Clear": "Entfernen",
    "QR code of the link for {device}": "QR-Code des Links für {device}",
    "Copy the link": "Link kopieren",
    "Send this link": "Verschicke diesen Link",
    "Send these {count} links": {
      one: "Verschicke {count} Link",
      other: "Verschicke diese {count} Links",
    },
    "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.":
      "Verschicke jede Nachricht privat oder lass ihren Code mit einer Handykamera scannen. Ein Link wird nur jetzt angezeigt. Geht er verloren, erstelle einen neuen.",
    "A link for your next device": "Ein Link für dein nächstes Gerät",
    "Open the link on that device, and it leads you through the steps. It becomes a personal device.":
      "Öffne den Link auf dem Gerät, und er führt dich durch die Schritte. Es wird ein persönliches Gerät.",
    "Make a link": "Link erstellen",
    "That device's name": "Name des Geräts",
    "See the invitations": "Einladungen ansehen",
    "Someone has lost the config for {names}, and asks for help.":
      "Jemand hat die Konfiguration für {names} verloren und bittet um Hilfe.",
    "Invite people": "Leute einladen",
    "You are the only member so far.": "Bisher bist du das einzige Mitglied.",
    "Shares": "Gibt frei",
    "Nothing yet": "Noch nichts",
    "Install their certificate to open their sites without a warning. It can vouch only for {tld}.":
      "Installiere ihr Zertifikat, um ihre Websites ohne Warnung zu öffnen. Es kann nur für {tld} bürgen.",
    "Their certificate is not offered here, because it could vouch for other names too.":
      "Ihr Zertifikat wird hier nicht angeboten, weil es auch für andere Namen bürgen könnte.",
    "Linked communities": "Verknüpfte Gemeinschaften",
    "Your name": "Dein Name",
    "Your mail address": "Deine E-Mail-Adresse",
    "Your role": "Deine Rolle",
    "Not an admin": "Kein Admin",
    "Sign in to {name}?": "Bei {name} anmelden?",
    "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.":
      "Die App erkennt dich bei jedem Besuch wieder. 30 Tage lang kann sie außerdem nachfragen, ob du noch Mitglied bist.",
    "It will also be told": "Außerdem wird ihr mitgeteilt",
    "Sign in": "Anmelden",
    "You cannot sign in to {name} from this device. Ask whoever runs it to let you in.":
      "Von diesem Gerät aus kannst du dich nicht bei {name} anmelden. Bitte die Person, die die App betreibt, um Zugang.",
    "Back to the app": "Zurück zur App",
    "Redirect URL": "Weiterleitungs-URL",
    "The app's manual names it. Put a space between several.":
      "Sie steht in der Anleitung der App. Trenne mehrere mit Leerzeichen.",
    "Who may sign in?": "Wer darf sich anmelden?",
    "Client's name": "Name des Clients",
    "Sign-in for apps": "Anmeldung für Apps",
    "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.":
      "Eine App, die OpenID Connect unterstützt, kann ihre Besucher ohne Passwort anmelden. Füge hier einen Client für sie hinzu.",
    "Client": "Client",
    "No clients yet.": "Noch keine Clients.",
    "New client": "Neuer Client",
    "Add client": "Client hinzufügen",
    "Copy the secret now. It is shown only this once.":
      "Kopiere das Secret jetzt. Es wird nur dieses eine Mal angezeigt.",
    "Enter these in the app": "Trage diese Angaben in die App ein",
    "The app must also trust our certificate.": "Die App muss außerdem unserem Zertifikat vertrauen.",
    "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.":
      "Über Tor. Das verbirgt deine Adresse, macht dich aber nicht anonym wie der Tor Browser. Anrufe und Spiele funktionieren vielleicht nicht.",
    "Through {user}'s home, where one can see which sites are visited.":
      "Über das Zuhause von {user}. Dort kann man sehen, welche Internetseiten besucht werden.",
    "Through a linked community.": "Über eine verknüpfte Gemeinschaft.",
    "Through a VPN provider.": "Über einen VPN-Anbieter.",
    "It works.": "Funktioniert.",
    "It does not work right now.": "Funktioniert gerade nicht.",
    "Others can reach the internet through this device.": "Andere können über dieses Gerät ins Internet.",
    "Share your internet connection?": "Deinen Internetanschluss teilen?",
    "Where does it reach the internet?": "Worüber geht es ins Internet?",
    "Save": "Speichern",
    "New secret": "Neues Secret",
    "The old secret stops working at once.": "Das alte Secret funktioniert dann sofort nicht mehr.",
    "Make a new secret": "Neues Secret erstellen",
    "Nobody can sign in to the app through this client any more.":
      "Über diesen Client kann sich dann niemand mehr bei der App anmelden.",
    "Remove client": "Client entfernen",
    "There is nothing here. Check that the link was copied whole.":
      "Hier ist nichts. Prüfe, ob der Link vollständig kopiert wurde.",
    "The server has a problem just now. Your link still works, so try again later.":
      "Der Server hat gerade ein Problem. Dein Link gilt weiterhin, versuche es also später noch einmal.",
    "Names that your devices looked up": "Namen, die deine Geräte abgefragt haben",
    "No other member sees these, and they are not saved to disk. Reload for the newest.":
      "Kein anderes Mitglied sieht sie, und sie werden nicht auf der Festplatte gespeichert. Lade die Seite neu, um die neuesten zu sehen.",
    "The server keeps no list of them. An admin can turn that on.":
      "Der Server führt darüber keine Liste. Ein Admin kann das einschalten.",
    "Remove": "Entfernen",
    "DNS records": "DNS-Einträge",
    "These are for experts. Your devices and sites have their names already.":
      "Das ist etwas für Fachleute. Deine Geräte und Websites haben ihre Namen schon.",
    "Type": "Typ",
    "Value": "Wert",
    "No records yet.": "Noch keine Einträge.",
    "Add a record": "Eintrag hinzufügen",
    "Add record": "Eintrag hinzufügen",
    "Record's name": "Name des Eintrags",
    "Your storage is nearly full. Once it is full, you get no more mail and cannot add files.":
      "Dein Speicher ist fast voll. Wenn er voll ist, bekommst du keine E-Mails mehr und kannst keine Dateien hinzufügen.",
    "Put these settings into your apps. Where an app asks for a password, type anything.":
      "Trage diese Einstellungen in deine Apps ein. Wenn eine App nach einem Passwort fragt, gib irgendetwas ein.",
    "No service is on for you.": "Für dich ist kein Dienst eingeschaltet.",
    "Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together.":
      "Öffne diese Seite in Safari und tippe auf {profile}. Das Profil richtet E-Mail, Kalender und Kontakte auf einmal ein.",
    "Install our certificate first, or the apps will not connect.":
      "Installiere zuerst unser Zertifikat, sonst verbinden sich die Apps nicht.",
    "Get the profile": "Profil laden",
    "{used} in use": "{used} belegt",
    "{used} of {limit} in use": "{used} von {limit} belegt",
    "Set up your apps": "Apps einrichten",
    "From {user}": "Von {user}",
    "For the whole community": "Für die ganze Gemeinschaft",
    "Sites": "Websites",
    "Which device runs the app?": "Auf welchem Gerät läuft die App?",
    "The app's port": "Port der App",
    "The number after the colon in the app's own address.":
      "Die Zahl nach dem Doppelpunkt in der Adresse der App.",
    "Who may visit?": "Wer darf sie besuchen?",
    "Only through the site": "Nur über die Website",
    "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.":
      "Niemand kommt an der Website vorbei direkt an den Port der App, auch deine anderen Geräte nicht. Der Port bleibt geschlossen, wenn die Website entfernt wird.",
    "Or another device and port": "Oder ein anderes Gerät mit Port",
    "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.":
      "Die App bekommt den Namen des Besuchers im Header Remote-User. Sie sollte ihm nur glauben, wenn er von {address} kommt.",
    "Edit": "Bearbeiten",
    "Site's name": "Name der Website",
    "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.":
      "Eine Website gibt einer App einen Namen und ein Schloss-Symbol und bringt sie auf die Startseite aller, die sie besuchen dürfen.",
    "Site": "Website",
    "Leads to": "Führt zu",
    "No sites yet.": "Noch keine Websites.",
    "Add site": "Website hinzufügen",
    "Save site": "Website speichern",
    "The name stops working. The app itself runs on.":
      "Der Name funktioniert dann nicht mehr. Die App selbst läuft weiter.",
    "Remove site": "Website entfernen",
    "This server does not record usage.": "Dieser Server zeichnet den Datenverbrauch nicht auf.",
    "Last seen": "Zuletzt online",
    "Removed": "Entfernt",
    "All devices": "Alle Geräte",
    "Show the figures": "Zahlen anzeigen",
    "Download for a spreadsheet": "Als Tabelle herunterladen",
    "Usage": "Datenverbrauch",
    "The server cannot find your data. Its disk may not be connected. This service waits until it is back.":
      "Der Server findet deine Daten nicht. Vielleicht ist seine Festplatte nicht angeschlossen. Dieser Dienst wartet, bis sie wieder da ist.",
    "A path would become too long with this. Choose shorter names, or fewer folders within each other.":
      "Damit würde ein Pfad zu lang. Wähle kürzere Namen oder weniger Ordner ineinander.",
    "The server cannot write to its disk just now, so nothing was changed. Tell an admin.":
      "Der Server kann gerade nicht auf seine Festplatte schreiben, daher wurde nichts geändert. Sag einem Admin Bescheid.",
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.":
      "Das wurde nicht gespeichert, weil jemand den Ort während des Hochladens verschoben oder gelöscht hat. Lade es noch einmal hoch.",
    "So does the earlier version of a file that is saved again.":
      "Ebenso die frühere Fassung einer Datei, die neu gespeichert wird.",
    "Closed ports": "Geschlossene Ports",
    "Open port {port}": "Port {port} öffnen",
    "Port {port} is reached only through the site {name}.":
      "Port {port} ist nur über die Website {name} erreichbar.",
    "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.":
      "Port {port} bleibt geschlossen, obwohl seine Website weg ist. Wenn du ihn öffnest, erreichen die Besucher dieses Geräts die App dort ohne vorherige Anmeldung.",
    "{name} is not a closed port.": "{name} ist kein geschlossener Port.",
    "The site {name} keeps this port closed. Change that site first.":
      "Die Website {name} hält diesen Port geschlossen. Ändere zuerst diese Website.",
    "There is no invitation for {name} to renew.":
      "Für {name} gibt es keine Einladung, die erneuert werden könnte.",
    "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.":
      "Mitglieder von {tld} können sich nicht anmelden, weil die Anmeldung unter der öffentlichen Domain liegt, die sie nicht auflösen können.",
    "Members of {tld} can sign in once an admin shares {rule} with that link.":
      "Mitglieder von {tld} können sich anmelden, sobald ein Admin {rule} für diese Verbindung freigibt.",
    "The sign-in client {name} was added.": "Der Anmelde-Client {name} wurde hinzugefügt.",
    "The sign-in client {name} was changed.": "Der Anmelde-Client {name} wurde geändert.",
    "The sign-in client {name} got a new secret.":
      "Der Anmelde-Client {name} hat ein neues Geheimnis bekommen.",
    "Nobody can sign in through {name} until its app has the new secret.":
      "Niemand kann sich über {name} anmelden, bis die App das neue Geheimnis hat.",
    "The sign-in client {name} was removed.": "Der Anmelde-Client {name} wurde entfernt.",
    "Open {name}": "{name} öffnen",
    "Everyone may visit {site}, but not everyone may sign in through its client {name}.":
      "Alle dürfen {site} besuchen, aber nicht alle dürfen sich über den Client {name} anmelden.",
    "These may visit {site}, but may not sign in through its client {name}: {names}":
      "Diese dürfen {site} besuchen, sich aber nicht über den Client {name} anmelden: {names}",
    "The sign-in client {name} will be removed, and nobody can sign in through it any more.":
      "Der Anmelde-Client {name} wird entfernt, und niemand kann sich mehr darüber anmelden.",
    "The sign-in client {name} now leads back to {url}. Tell its app so.":
      "Der Anmelde-Client {name} führt jetzt zurück zu {url}. Trage das in seiner App ein.",
    "{url} would send the sign-in over plain HTTP. Use https.":
      "{url} würde die Anmeldung unverschlüsselt über HTTP senden. Verwende https.",
    "A certificate was issued for {name}.": "Für {name} wurde ein Zertifikat ausgestellt.",
    "A certificate of {name} was revoked.": "Ein Zertifikat von {name} wurde widerrufen.",
    "{name} has records already that rule this one out. Choose another name.":
      "{name} hat schon Einträge, die diesen ausschließen. Wähle einen anderen Namen.",
    "The {type} record {name} was added.": "Der {type}-Eintrag {name} wurde hinzugefügt.",
    "The {type} record {name} was removed.": "Der {type}-Eintrag {name} wurde entfernt.",
    "The {type} record {name} will be removed.": "Der {type}-Eintrag {name} wird entfernt.",
    "A DNS record was removed, as the new name would have made it too long.":
      "Ein DNS-Eintrag wurde entfernt, weil er mit dem neuen Namen zu lang geworden wäre.",
    "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.":
      "Dafür wird ein Zertifikat für {name} geholt. Jeder kann diesen Namen in den öffentlichen Zertifikatsprotokollen lesen.",
    "{name} leads to the same app, so its audience gets in too.":
      "{name} führt zur selben App, also kommen auch deren Besucher hinein.",
    "The site {name} was changed.": "Die Website {name} wurde geändert.",
    "The site {name} was added.": "Die Website {name} wurde hinzugefügt.",
    "The site {name} was removed.": "Die Website {name} wurde entfernt.",
    "The site {name} will be removed, and nobody can visit it any more.":
      "Die Website {name} wird entfernt, und niemand kann sie mehr besuchen.",
    "Port {port} of {domain} stays closed until you open it.":
      "Port {port} von {domain} bleibt geschlossen, bis du ihn öffnest.",
    "Who may reach {name} was changed.": "Wer {name} erreichen darf, wurde geändert.",
    "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.":
      "Die Regel {rule} von {names} bleibt bei diesem Port. War die Website gemeint, nenne stattdessen die Website.",
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.":
      "Die Besucher von {domain} erreichen die App auf Port {port} dann direkt, ohne Anmeldung davor.",
    "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.":
      "Port {port} von {domain} ist wieder ohne die Website erreichbar. Beende die App, wenn du das nicht willst.",
    "Port {port} of {domain} was opened.": "Port {port} von {domain} wurde geöffnet.",
    "An admin asked whether others may reach the internet through {domain}.":
      "Ein Admin hat gefragt, ob andere über {domain} ins Internet dürfen.",
    "Others cannot reach the internet through {domain}.": "Andere kommen nicht über {domain} ins Internet.",
    "The exit {name} will be removed, with its keys.": "Der Ausgang {name} wird samt Schlüsseln entfernt.",
    "The exit {name} went with its device. Devices that used it have no internet until they get another.":
      "Der Ausgang {name} ist mit seinem Gerät weggefallen. Geräte, die ihn nutzten, haben kein Internet, bis sie einen anderen bekommen.",
    "{name} became a member.": "{name} ist Mitglied geworden.",
    "The device {name} was added.": "Das Gerät {name} wurde hinzugefügt.",
    "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.":
      "{domain} gibt es schon, es war aber nie verbunden. Es bekommt einen neuen Schlüssel, und die frühere Konfiguration gilt nicht mehr.",
    "The link that was made for {name} will stop working.":
      "Der Link, der für {name} erstellt wurde, gilt dann nicht mehr.",
    "The earlier link for {name} no longer works.": "Der frühere Link für {name} gilt nicht mehr.",
    "An invitation was made for {name}.": "Für {name} wurde eine Einladung erstellt.",
    "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.":
      "{url} hat noch kein gültiges Zertifikat, daher öffnen sich Links nicht. Ein Admin sieht den Grund unter „Check“.",
    "The invitation was used already, so {name} stays. To shut it out, remove that device.":
      "Die Einladung wurde schon benutzt, daher bleibt {name}. Um es auszusperren, entferne das Gerät.",
    "The invitation for {name} no longer works.": "Die Einladung für {name} gilt nicht mehr.",
    "The invitation for {name} is off the list.": "Die Einladung für {name} steht nicht mehr auf der Liste.",
    "The invitation for {name} will stop working.": "Die Einladung für {name} gilt dann nicht mehr.",
    "{name} connected for the first time.": "{name} hat sich zum ersten Mal verbunden.",
    "The {field} holds a line break or another control character. Remove it.":
      "Das Feld „{field}“ enthält einen Zeilenumbruch oder ein anderes Steuerzeichen. Entferne es.",
    "{name} holds a control character, or more than 8,000 characters.":
      "{name} enthält ein Steuerzeichen oder mehr als 8.000 Zeichen.",
    "{name} has the unknown variable {typed}. Known are: {names}.":
      "{name} enthält die unbekannte Variable {typed}. Bekannt sind: {names}.",
    "{number}m means minutes. For months, write {number}mo.":
      "{number}m bedeutet Minuten. Für Monate schreibe {number}mo.",
    "{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.":
      "{typed} ist keine Regel. Schreibe sie wie nas.bob oder nas.bob:445/tcp.",
    "{name} is disabled. Enable that member first.": "{name} ist gesperrt. Entsperre dieses Mitglied zuerst.",
    "{domain} is disabled or has expired, so a new config would not connect.":
      "{domain} ist gesperrt oder abgelaufen, eine neue Konfiguration würde sich also nicht verbinden.",
    "The device {name} was removed.": "Das Gerät {name} wurde entfernt.",
    "{name} was enabled, and can connect again.": "{name} wurde entsperrt und kann sich wieder verbinden.",
    "The visit of {name} has ended.": "Der Besuch von {name} ist beendet.",
    "{name} was disabled, and is shut out.": "{name} wurde gesperrt und kann sich nicht verbinden.",
    "The limits of {name} were changed.": "Die Grenzen für {name} wurden geändert.",
    "What {name} may reach was changed.": "Was {name} erreichen darf, wurde geändert.",
    "{name} was renamed to {other}.": "{name} wurde in {other} umbenannt.",
    "The name that is shown for {name} was changed.": "Der angezeigte Name von {name} wurde geändert.",
    "{name} is now an admin.": "{name} ist jetzt Admin.",
    "{name} is no longer an admin.": "{name} ist nicht mehr Admin.",
    "{name} needs a change in its own config for this.":
      "Dafür muss die Konfiguration von {name} angepasst werden.",
    "{name} was removed, with all their devices.": "{name} wurde mit allen Geräten entfernt.",
    "{name} will be deleted. Its config will never work again.":
      "{name} wird gelöscht. Seine Konfiguration wird nie wieder funktionieren.",
    "The present config of {name} will stop working.":
      "Die jetzige Konfiguration von {name} funktioniert dann nicht mehr.",
    "{name} will be cut off at once.": "{name} wird sofort getrennt.",
    "{name} will belong to {user}.": "{name} gehört dann {user}.",
    "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.":
      "Es war keine neue Nummer mehr frei, daher wird {what} erneut vergeben. Stillgelegt wurde sie am {time}: Prüfe Firewalls, die sie noch zulassen.",
    "{domain} moves from {old} to {address}.": "{domain} zieht von {old} nach {address} um.",
    "{name} got a new config.": "{name} hat eine neue Konfiguration bekommen.",
    "Tell your guest to switch the tunnel off when the visit ends, or no website will open for them.":
      "Sag deinem Gast, dass er den Tunnel am Ende des Besuchs ausschalten soll, sonst öffnet sich keine Website mehr.",
    "{name} is a guest until {time}.": "{name} ist Gast bis {time}.",
    "{name} is now a shared device.": "{name} ist jetzt ein gemeinsames Gerät.",
    "{name} is now a personal device.": "{name} ist jetzt ein persönliches Gerät.",
    "{name} was handed to {user}.": "{name} wurde an {user} übergeben.",
    "{name} may now use the internet through the server.": "{name} darf jetzt über den Server ins Internet.",
    "{name} may no longer use the internet through the server.":
      "{name} darf nicht mehr über den Server ins Internet.",
    "{name} now reaches the internet through the exit {exit}.":
      "{name} geht jetzt über den Ausgang {exit} ins Internet.",
    "{name} no longer uses an exit.": "{name} nutzt keinen Ausgang mehr.",
    "Ad blocking was turned off for {name}.": "Der Werbeblocker wurde für {name} ausgeschaltet.",
    "Ad blocking was turned on for {name}.": "Der Werbeblocker wurde für {name} eingeschaltet.",
    "The settings for the next config of {name} were changed.":
      "Die Einstellungen für die nächste Konfiguration von {name} wurden geändert.",
    "The config of {name} was marked as up to date.":
      "Die Konfiguration von {name} wurde als aktuell vermerkt.",
    "{name} was changed.": "{name} wurde geändert.",
    "bash cannot read {name}: {message}.": "bash kann {name} nicht lesen: {message}.",
    "These rules of {name} were dropped: {rules}": "Diese Regeln von {name} sind weggefallen: {rules}",
    "{typed} is not a network like 192.168.1.0/24.": "{typed} ist kein Netz wie 192.168.1.0/24.",
    "{typed} overlaps {range}, which is in use here.":
      "{typed} überschneidet sich mit {range}, das hier schon benutzt wird.",
    "{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.":
      "{domain} muss nach {ranges} weiterleiten. Ältere Konfigurationen brauchen das in ihren AllowedIPs.",
    "{name} is like that already.": "Bei {name} ist das schon so.",
    "{name} does not act as its owner until you make it personal.":
      "{name} handelt erst im Namen seines Besitzers, wenn du es persönlich machst.",
    "{domain} stays limited while it has an expiry or rules.":
      "{domain} bleibt eingeschränkt, solange es ein Ablaufdatum oder Regeln hat.",
    "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.":
      "Um die benutzte Konfiguration zu ändern, bearbeite den Tunnel in der WireGuard-App oder hol dir eine neue.",
    "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.":
      "Diese Gemeinschaft wurde aus einer Sicherung vom {time} wiederhergestellt. Falls {name} danach Geräte hinzugefügt hat, kann {address} eines davon gewesen sein.",
    "In addresses, {typed} is written {name}.": "In Adressen wird {typed} als {name} geschrieben.",
    "{name} was added.": "{name} wurde hinzugefügt.",
    "{name} was removed.": "{name} wurde entfernt.",
    "Devices that it has added": "Geräte, die es hinzugefügt hat",
    "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.":
      "Diese haben ihre Konfiguration über dieses Gerät bekommen und bleiben verbunden, wenn es gesperrt wird. Sperre alle, die du nicht kennst.",
    "This was sent twice, and was done only once.": "Das wurde zweimal gesendet und nur einmal ausgeführt.",
    "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.":
      "Der Server wurde neu gestartet, oder die Seite war lange offen. Deshalb wurde jetzt nichts getan. Wenn es noch zu tun ist, sende es noch einmal.",
    "Nothing had to be changed.": "Es musste nichts geändert werden.",
    "What you sent was done, but its answer did not reach you.":
      "Was du gesendet hast, wurde ausgeführt, aber die Antwort kam nicht bei dir an.",
    "Show the answer": "Antwort anzeigen",
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.":
      "Das ist erledigt. Was angezeigt wurde, ist geheim und wird nicht noch einmal gezeigt. Wenn du es verloren hast, erstelle es neu.",
    "A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.":
      "Eine Dauer wie 12h oder eine Zeit wie 2027-03-01 18:00. Tage und Zeiten gelten in {zone}.",
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.":
      "Auf dem Server ist etwas schiefgegangen. Sieh nach, ob es trotzdem geklappt hat, und sag einem Admin Bescheid.",
    "Are you sure?": "Bist du sicher?",
    "{name}: port": "{name}: Port",
    "Total": "Gesamt",
    "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.":
      "Gezählt wird nur, was durch den Tunnel geht, und nicht, wohin. Die Tage gelten in {zone}.",
    "Earlier version, replaced at {time}": "Frühere Version, ersetzt um {time}",
    "Put here by {name}": "Von {name} hierher gelegt",
    "What is in the bin counts against the quota, until you empty the bin.":
      "Was im Papierkorb liegt, zählt zum Speicherplatz, bis du ihn leerst.",
    "{name}, in the bin since {time}, will be erased. Nobody can bring it back.":
      "{name}, im Papierkorb seit {time}, wird endgültig gelöscht. Niemand kann es zurückholen.",
    "Erased for good: {amount}.": "Endgültig gelöscht: {amount}.",
    "Restored to {place}: {names}.": "Wiederhergestellt in {place}: {names}.",
    "What others have put into the bin from the shared folder stays there.":
      "Was andere aus dem gemeinsamen Ordner in den Papierkorb gelegt haben, bleibt dort.",
    "The folder {name} was made.": "Der Ordner {name} wurde angelegt.",
    "Moved to {place}: {names}.": "Verschoben nach {place}: {names}.",
    "Moved to the bin, for 30 days: {names}.": "Für 30 Tage in den Papierkorb gelegt: {names}.",
    "Select all on this page": "Alle auf dieser Seite auswählen",
    "Select all": "Alle auswählen",
    "Select all on every page ({amount})": "Alle auf allen Seiten auswählen ({amount})",
    "Something was added or removed here meanwhile, so nothing was done. Select again.":
      "Hier ist inzwischen etwas dazugekommen oder weggefallen, daher wurde nichts getan. Wähle noch einmal aus.",
    "{names}: {reason}": "{names}: {reason}",
    "This did not work for {failed} of {all}, which are still where they were.":
      "Bei {failed} von {all} hat es nicht geklappt. Sie sind noch, wo sie waren.",
    "The bin takes up {size}.": "Der Papierkorb belegt {size}.",
    "Blocked by {names}": "Blockiert durch {names}",
    "Blocked by an admin": "Von einem Admin blockiert",
    "Allow": "Erlauben",
    "Show all": "Alle anzeigen",
    "Show only what is blocked": "Nur Blockiertes anzeigen",
    "An admin can allow a blocked name for everyone.":
      "Ein Admin kann einen blockierten Namen für alle erlauben.",
    "{name} is no longer blocked, for anyone. It can take a few minutes to show.":
      "{name} wird für niemanden mehr blockiert. Es kann ein paar Minuten dauern, bis das wirkt.",
    "End the visit now": "Besuch jetzt beenden",
    "Its visit has ended, so a new config would not connect.":
      "Der Besuch ist beendet, eine neue Konfiguration würde sich also nicht verbinden.",
    "Choose a later day": "Späteren Tag wählen",
    "It is disabled. A new config enables it again.":
      "Es ist gesperrt. Eine neue Konfiguration entsperrt es wieder.",
    "That folder had been renamed, moved or deleted, so it was made again.":
      "Dieser Ordner war umbenannt, verschoben oder gelöscht worden und wurde deshalb neu angelegt.",
    "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.":
      "{domain} ist vergeben. Wähle einen anderen Namen. Wenn du dasselbe Gerät meinst, hole auf seiner Seite eine neue Konfiguration.",
    "What the app speaks": "Was die App spricht",
    "{address} is in no network behind a device here. An admin can add that network on the device's page.":
      "{address} liegt in keinem Netz hinter einem Gerät hier. Ein Admin kann dieses Netz auf der Seite des Geräts eintragen.",
    "A port in a network behind a device cannot be closed. Turn off “Only through the site”.":
      "Ein Port in einem Netz hinter einem Gerät lässt sich nicht schließen. Schalte „Nur über die Website“ aus.",
    "The site leads nowhere just now. Check its device, and the network behind that.":
      "Die Website führt gerade nirgendwohin. Prüfe ihr Gerät und das Netz dahinter.",
    "This port speaks {protocol}. Let the site lead to {target}.":
      "Dieser Port spricht {protocol}. Lass die Website zu {target} führen.",
    "Something listens on port {port} of {name}, but it does not answer as a web app does.":
      "Auf Port {port} von {name} lauscht etwas, aber es antwortet nicht wie eine Web-App.",
    "Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.":
      "Auf Port {port} von {name} lauscht nichts. Starte die App und lass sie auf {address} lauschen.",
    "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.":
      "{name} antwortet nicht. Vielleicht ist es aus oder nicht verbunden, oder seine Firewall sperrt Port {port}.",
    "Import calendars and contacts": "Kalender und Kontakte importieren",
    "Import": "Importieren",
    "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.":
      "Exportiere sie aus Google, Apple, Outlook oder Thunderbird und wähle die Datei hier aus. Was du schon hast, bleibt unverändert.",
    "The exported file": "Die exportierte Datei",
    "It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes.":
      "Sie endet auf .ics, .vcf oder .zip und darf 50 MB haben. Eine große dauert einige Minuten.",
    "Put the events into everyone's calendar": "Die Termine in den Kalender für alle legen",
    "Events imported: {events}. Contacts imported: {contacts}.":
      "Importierte Termine: {events}. Importierte Kontakte: {contacts}.",
    "Here already, and left as they are: {amount}.": "Schon vorhanden und unverändert gelassen: {amount}.",
    "Not imported: {names}.": "Nicht importiert: {names}.",
    "One of its dates cannot be read.": "Ein Datum darin ist nicht lesbar.",
    "Its rule for repeating cannot be read.": "Die Regel für die Wiederholung ist nicht lesbar.",
    "It repeats more than 96 times a day.": "Es wiederholt sich mehr als 96-mal am Tag.",
    "An earlier one in the file has the same ID.": "Ein früherer Eintrag in der Datei hat dieselbe ID.",
    "It is cut off before its end.": "Es bricht vor seinem Ende ab.",
    "It is not an event, a task, a note or a contact.":
      "Es ist kein Termin, keine Aufgabe, keine Notiz und kein Kontakt.",
    "It cannot be read.": "Es ist nicht lesbar.",
    "The calendars are not answering. Try again in a minute. Nothing is imported twice.":
      "Die Kalender antworten nicht. Versuche es in einer Minute noch einmal. Nichts wird doppelt importiert.",
    "This holds more than 100 MB. Import its files one by one.":
      "Das enthält mehr als 100 MB. Importiere die Dateien darin einzeln.",
    "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.":
      "Thunderbird hat eine eigene Liste von Zertifikaten. Lade {certificate} herunter. Wähle unter **Einstellungen › Datenschutz & Sicherheit › Zertifikate verwalten › Zertifizierungsstellen** den Punkt **Importieren** und setze den Haken bei **Dieser CA vertrauen, um Websites zu identifizieren**.",
    "It is an app on a phone or a desktop, and has no secret":
      "Es ist eine App auf einem Handy oder Computer und hat kein Secret",
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.":
      "Nur .ics- und .vcf-Dateien sind lesbar. Wähle in Outlook die Kontakte aus und leite sie als Visitenkarten weiter, um .vcf-Dateien zu bekommen.",
    "You had contacts of these names already, and now have both: {names}.":
      "Kontakte mit diesen Namen hattest du schon, und jetzt hast du beide: {names}.",
  },
};
