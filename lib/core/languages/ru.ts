// Russian. Made by a language model, and not checked by a native speaker.
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Catalogue = {
  common: {
    "Copied": "Скопировано",
    "Could not copy": "Не удалось скопировать",
    "Copy {what}": "Копировать {what}",
    "Online": "В сети",
    "Seen {ago}": "Было в сети {ago}",
    "Not connected": "Не подключено",
    "Received": "Получено",
    "Sent": "Отправлено",
  },
  script: {
    "More options": "Дополнительно",
    "Connected. {domain} is online.": "Подключено. {domain} в сети.",
    "Waiting for it to connect…": "Ждём подключения…",
    "These commands will run as root on the device. Read them before you download.":
      "Эти команды выполнятся на устройстве от имени root. Прочитайте их перед скачиванием.",
    "This config is too long for a QR code. Use the file.":
      "Эта конфигурация не помещается в QR-код. Используйте файл.",
    "QR code of the config for {domain}": "QR-код конфигурации для {domain}",
    "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.":
      "Приложения для телефонов не поддерживают хуки, поэтому QR-кода нет. Используйте файл с wg-quick.",
    "On a phone, scan the code with the WireGuard app. On a computer, import the file.":
      "На телефоне отсканируйте код в приложении WireGuard. На компьютере импортируйте файл.",
    "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.":
      "Доступ закончится {time}. После этого выключите туннель в WireGuard, иначе сайты перестанут открываться.",
    "Download {filename}": "Скачать {filename}",
    "Copy": "Копировать",
    "A message to send with the file": "Сообщение, которое можно отправить с файлом",
    "Copy the message": "Копировать сообщение",
    "Show as text": "Показать как текст",
    "If this page is on that same phone, use the file.":
      "Если эта страница открыта на том же телефоне, используйте файл.",
    "On that device, open `{url}` in a browser.": "На том устройстве откройте `{url}` в браузере.",
    "Nothing has been saved or connected for {names}. A config cannot be shown again.":
      "Для {names} ещё ничего не сохранено и не подключено. Показать конфигурацию ещё раз будет нельзя.",
    "Discard and leave": "Выйти без сохранения",
    "Save or scan first. A config cannot be shown again.":
      "Сначала сохраните или отсканируйте. Показать конфигурацию ещё раз будет нельзя.",
    "Done": "Готово",
    "Connect {domain}": "Подключите {domain}",
    "Connect {count} devices": {
      one: "Подключите {count} устройство",
      few: "Подключите {count} устройства",
      many: "Подключите {count} устройств",
      other: "Подключите {count} устройства",
    },
    "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.":
      "Эта конфигурация — ключ устройства. Она видна только сейчас, поэтому не закрывайте страницу, пока не используете или не сохраните конфигурацию.",
    "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.":
      "Каждая конфигурация — ключ одного устройства. Они видны только сейчас, поэтому не закрывайте страницу, пока не используете или не сохраните их.",
    "If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same.":
      "Если браузер заблокировал скачивание как небезопасное, откройте список загрузок и выберите **Сохранить**. Он предупреждает, потому что у этой страницы нет значка замка. Туннель всё равно её шифрует.",
    "Download all as a zip": "Скачать все в ZIP",
    "Print a sheet": "Распечатать памятку",
    "Print a sheet for each": "Распечатать все памятки",
    "Step by step": "Шаг за шагом",
    "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.":
      "Мы отметили, что вам нужна помощь. Тот, кто вас пригласил, увидит это на своей главной странице. Вы можете и сами ему сообщить.",
    "A device has connected with this link. If that was not you, or you have lost your config, ask for help.":
      "По этой ссылке уже подключилось устройство. Если это были не вы или вы потеряли конфигурацию, попросите помощи.",
    "This link has been used. If you did not save the file, or cannot find it, you need a new link.":
      "Эта ссылка уже использована. Если вы не сохранили файл или не можете его найти, нужна новая ссылка.",
    "Ask for help": "Попросить помощи",
    "Ask for a new link": "Попросить новую ссылку",
    "The server did not answer. Check your connection, and try again.":
      "Сервер не ответил. Проверьте подключение и попробуйте ещё раз.",
    "Install WireGuard": "Установите WireGuard",
    "This free app connects you. Come back to this page when you have it.":
      "Это бесплатное приложение подключит вас к сети. Установите его и вернитесь на эту страницу.",
    "Import your config": "Импортируйте конфигурацию",
    "Your config is a small file that works as your key.":
      "Конфигурация — это небольшой файл, который служит вашим ключом.",
    "Download it again": "Скачать ещё раз",
    "Download my config": "Скачать конфигурацию",
    "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.":
      "Если эта страница открылась в мессенджере, сначала откройте её в браузере. Мессенджеры не всегда сохраняют файлы.",
    "Use this on a phone instead": "Использовать на телефоне",
    "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.":
      "Установите WireGuard на телефон, нажмите + и отсканируйте этот код. Конфигурация подходит только для одного устройства.",
    "QR code of your config": "QR-код вашей конфигурации",
    "Open your home page": "Откройте главную страницу",
    "You are connected.": "Вы подключены.",
    "Waiting for you to switch it on…": "Ждём, когда вы включите туннель…",
    "Not connected yet.": "Подключения пока нет.",
    "Continue": "Продолжить",
    "This opens only while WireGuard is switched on.": "Страница открывается, только пока WireGuard включён.",
    "Measuring…": "Измеряем…",
    "{down} Mbit/s down, {up} Mbit/s up": "Приём {down} Мбит/с, отдача {up} Мбит/с",
    "Test the speed to the server": "Измерить скорость до сервера",
    "To check this browser, open {link}. If no warning comes, it has the certificate.":
      "Чтобы проверить этот браузер, откройте {link}. Если предупреждения нет, сертификат установлен.",
    "**This browser has our certificate.** There is nothing more to do here.":
      "**В этом браузере есть наш сертификат.** Больше ничего делать не нужно.",
    "**This browser does not have our certificate yet.** Follow the steps below, then restart it.":
      "**В этом браузере ещё нет нашего сертификата.** Выполните шаги ниже и перезапустите браузер.",
    "Check again": "Проверить ещё раз",
    "It could not be sent. Check your connection, and try again.":
      "Не удалось отправить. Проверьте подключение и попробуйте ещё раз.",
    "Upload": "Загрузить",
    "These were not uploaded:": "Эти файлы не загрузились:",
    "Try these again": "Загрузить их ещё раз",
    "iPhone or iPad": "iPhone или iPad",
    "Get WireGuard from the App Store": "Скачать WireGuard в App Store",
    "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.":
      "Откройте WireGuard, нажмите +, выберите «Создать из QR-кода» и наведите камеру на код.",
    "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.":
      "Откройте WireGuard, нажмите +, затем «Создать из файла или архива» и выберите {file} в папке «Загрузки».",
    "Allow the VPN when you are asked, and turn on the switch beside {name}.":
      "Разрешите VPN, когда появится запрос, и включите переключатель рядом с {name}.",
    "Android phone": "Телефон на Android",
    "Get WireGuard from Google Play": "Скачать WireGuard в Google Play",
    "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.":
      "Откройте WireGuard, нажмите +, выберите «Сканировать QR-код» и наведите камеру на код.",
    "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.":
      "Откройте WireGuard, нажмите +, затем «Импорт из файла или архива» и выберите {file} в папке «Загрузки».",
    "Turn on the switch beside {name}, and allow the VPN when you are asked.":
      "Включите переключатель рядом с {name} и разрешите VPN, когда появится запрос.",
    "Windows PC": "Компьютер с Windows",
    "Get WireGuard from wireguard.com": "Скачать WireGuard с wireguard.com",
    "Open WireGuard, click “Import tunnel(s) from file”, and pick {file}.":
      "Откройте WireGuard, нажмите «Импорт туннелей из файла» и выберите {file}.",
    "Click “Activate”.": "Нажмите «Подключить».",
    "Mac": "Mac",
    "Allow the VPN when you are asked, and click “Activate”.":
      "Разрешите VPN, когда появится запрос, и нажмите «Подключить».",
    "Linux PC": "Компьютер с Linux",
    "Get WireGuard from your distribution": "Установить WireGuard из дистрибутива",
    "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.":
      "Если команды `resolvconf` нет, установите также `openresolv`. Затем выполните `sudo install -m 600 {file} /etc/wireguard/`.",
    "Run `sudo systemctl enable --now wg-quick@{name}`.":
      "Выполните `sudo systemctl enable --now wg-quick@{name}`.",
    "Yes, do it": "Да, выполнить",
    "I have it on paper": "Распечатка у меня",
    "Uploaded: {amount}.": "Загружено: {amount}.",
    "Here already, and not uploaded again: {amount}.": "Уже были здесь и не загружены повторно: {amount}.",
    "This link was withdrawn. If the home page does not open, ask the person who invited you.":
      "Эта ссылка отозвана. Если главная страница не открывается, спросите того, кто вас пригласил.",
    "The device that used this link has connected. Any other device needs a link of its own.":
      "Устройство, использовавшее эту ссылку, подключилось. Любому другому нужна своя ссылка.",
    "Cancel": "Отмена",
  },
  server: {
    "There is no member or device {name}. Check the spelling.":
      "Участника или устройства {name} нет. Проверьте написание.",
    '{domain} has expired. Give it a later expiry, or "never".':
      'Срок действия {domain} истёк. Укажите более поздний срок или "never".',
    "You can open your own devices and sites to a guest. For {name}, ask an admin.":
      "Вы можете открыть гостю свои устройства и сайты. Насчёт {name} обратитесь к администратору.",
    "An admin decided what {domain} may reach, so only an admin can change that.":
      "Доступ для {domain} настроил администратор, поэтому изменить его может только администратор.",
    "A guest needs a last day. Choose a date.": "Для гостя нужно указать последний день. Выберите дату.",
    "{domain} got a new config a moment ago, and that one is still valid.":
      "Устройство {domain} только что получило новую конфигурацию, и она ещё действует.",
    "{domain} is taken by a site, a service or a server. Choose another name.":
      "Имя {domain} занято сайтом, сервисом или сервером. Выберите другое.",
    "{domain} is taken by a DNS record. Remove that, or choose another name.":
      "Имя {domain} занято DNS-записью. Удалите её или выберите другое имя.",
    "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.":
      "Диапазон {range} участника {user} заполнен: всего мест для устройств — {most}, свободных — {free}. Сначала удалите какое-нибудь устройство.",
    "There is no member {name}. Check the spelling, or add them first.":
      "Участника {name} нет. Проверьте написание или сначала добавьте его.",
    "There is no device {name}. Check the spelling against the list.":
      "Устройства {name} нет. Сверьте написание со списком.",
    "The name holds a line break, a control character or a mark that reverses text. Remove it.":
      "В имени есть перенос строки, управляющий символ или знак, меняющий направление текста. Уберите его.",
    "A display name has at most {most} characters. Shorten it.":
      "Сократите отображаемое имя: символов в нём может быть не больше {most}.",
    "An admin decided what {domain} may reach, so only an admin can give it more time.":
      "Доступ для {domain} настроил администратор, поэтому продлить его может только администратор.",
    "An admin decided what {domain} may reach, so only an admin can enable it again.":
      "Доступ для {domain} настроил администратор, поэтому снова включить устройство может только администратор.",
    "Install the WireGuard app from the App Store or from Google Play.":
      "Установите приложение WireGuard из App Store или Google Play.",
    "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.":
      "Откройте его, нажмите +, выберите сканирование QR-кода и наведите камеру на этот код. Назовите туннель {name}.",
    "Switch the tunnel on, and allow the VPN when you are asked.":
      "Включите туннель и разрешите VPN, когда появится запрос.",
    "Open {url} in your browser.": "Откройте {url} в браузере.",
    "The code is your key, so destroy this sheet afterwards.":
      "Этот код — ваш ключ, поэтому после подключения уничтожьте памятку.",
    "{name} is too long: a name has at most 63 characters.":
      "Имя {name} слишком длинное: допускается не больше 63 символов.",
    "The name is empty: use at least one letter or digit.":
      "Имя не указано: нужна хотя бы одна буква или цифра.",
    "{name} cannot be a name: use at least one letter or digit.":
      "{name} не подходит как имя: нужна хотя бы одна буква или цифра.",
    "{name} names no device: write it like phone.bob or phone.bob.{tld}.":
      "{name} — не имя устройства. Пишите так: phone.bob или phone.bob.{tld}.",
    "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.":
      "{address} — не устройство сети {tld}. Включите туннель {tld} в WireGuard или попросите конфигурацию у администратора.",
    "An admin has disabled {user}, with all their devices. Ask an admin.":
      "Администратор отключил участника {user} и все его устройства. Обратитесь к администратору.",
    "{domain} expired at {time}. Ask {user} or an admin to bring it back.":
      "Срок действия {domain} истёк {time}. Попросите участника {user} или администратора продлить его.",
    "{domain} is disabled. Ask {user} or an admin to bring it back.":
      "Устройство {domain} отключено. Попросите участника {user} или администратора включить его.",
    "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.":
      "У {domain} ограниченные права: гостям и общим устройствам это недоступно. Воспользуйтесь своим личным устройством.",
    "Only an admin may do this. Ask one of the admins, who are marked in the directory.":
      "Это может сделать только администратор. Обратитесь к одному из них: они отмечены в справочнике.",
    "Only {user} or an admin may manage {user}'s devices.":
      "Управлять устройствами участника {user} может только {user} или администратор.",
    "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.":
      "Нельзя отключить или ограничить {domain} с него самого. Воспользуйтесь другим устройством или обратитесь к администратору.",
    "An admin has locked the DNS filter on for all of {name}'s devices.":
      "Администратор запретил выключать DNS-фильтр на всех устройствах участника {name}.",
    "Your names end in {user}.{tld}. Only an admin can add a name for the whole community.":
      "Ваши имена оканчиваются на {user}.{tld}. Добавить имя для всего сообщества может только администратор.",
    "That did not work. Show this message to an admin: {message}":
      "Не получилось. Покажите это сообщение администратору: {message}",
    "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.":
      "В дате {typed} первым может быть и день, и месяц. Начните с года, например 2027-03-01.",
    "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.":
      "В дате {typed} первым может быть и день, и год. Напишите год полностью, например 2027-03-01.",
    "The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never.":
      "{typed} не подходит как срок действия. Укажите дату вроде 2027-03-01, период вроде 30d или 12h либо never.",
    "The expiry {typed} is in the past. To cut a device off now, disable it.":
      "Срок {typed} уже прошёл. Чтобы закрыть устройству доступ прямо сейчас, отключите его.",
    "{field} must be a whole number from {least} to {most}, not {typed}.":
      "В поле {field} нужно целое число от {least} до {most}, а не {typed}.",
    'dns must be up to 8 IP addresses, or "none", not {typed}.':
      'В поле dns нужно до 8 IP-адресов или "none", а не {typed}.',
    "In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`.":
      "В **Thunderbird** выберите **Новый календарь › В сети**. Введите `{user}` и `{url}`.",
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.":
      "Для контактов откройте адресную книгу и выберите **Добавить адресную книгу CardDAV**. Введите там то же самое.",
    "Calendars and contacts": "Календари и контакты",
    "Keep them in step on all your devices.": "Синхронизируйте их на всех своих устройствах.",
    "Install **DAVx⁵**, from F-Droid or Google Play.": "Установите **DAVx⁵** из F-Droid или Google Play.",
    "Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`.":
      "Добавьте аккаунт и выберите **Вход с URL и именем пользователя**. Введите `{url}` и `{user}`.",
    "Tick the calendars and address books that you want. They then appear in your usual apps.":
      "Отметьте нужные календари и адресные книги. Они появятся в ваших привычных приложениях.",
    "Server": "Сервер",
    "Calendar": "Календарь",
    "Contacts": "Контакты",
    "Everyone's calendar": "Общий календарь",
    "Address book of the members": "Адресная книга участников",
    "User name": "Имя пользователя",
    "DHCP": "DHCP",
    "Addresses, names and ad blocking for the hosts on the server's LAN.":
      "Адреса, имена и блокировка рекламы для устройств в локальной сети сервера.",
    "It expired on {day}. Give it a later expiry.": "Срок действия истёк {day} — укажите более поздний.",
    "It is disabled. Enable it.": "Устройство отключено. Включите его.",
    "The server's tunnel is not up. Ask whoever runs the server to start it.":
      "Туннель на сервере не запущен. Попросите того, кто управляет сервером, запустить его.",
    "The server has not loaded this device yet. If this lasts, ask an admin to run the check.":
      "Сервер ещё не загрузил данные этого устройства. Если ничего не изменится, попросите администратора запустить проверку.",
    "It is connected. If some pages hang while they load, set its MTU to 1280.":
      "Устройство подключено. Если некоторые страницы зависают при загрузке, задайте ему MTU 1280.",
    "It was last connected {ago}. It is off or asleep, or its network blocks VPNs.":
      "Последний раз устройство было в сети {ago}. Оно выключено или спит, либо его сеть блокирует VPN.",
    "It reaches the server, but cannot connect. Its config may be damaged: make a new one.":
      "Устройство видит сервер, но не может подключиться. Возможно, конфигурация повреждена: создайте новую.",
    "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.":
      "Это устройство ещё не подключалось — совсем или с момента запуска сервера. Включён ли на нём туннель? Ему нужны последняя конфигурация и сеть, которая пропускает UDP к {endpoint}.",
    "Only {user} can decide that.": "Решить это может только {user}.",
    "Others leave through {domain}, so it cannot use an exit itself.":
      "Через {domain} выходят в интернет другие, поэтому само это устройство не может использовать выход.",
    "At most {most} devices can use Tor at once.":
      "Устройств, одновременно использующих Tor, может быть не больше {most}.",
    "The file server is not answering. Try again in a minute.":
      "Файловый сервер не отвечает. Попробуйте через минуту.",
    "This could not be put into the bin, so nothing was deleted.":
      "Не удалось переместить в корзину, поэтому ничего не удалено.",
    "{name} could not be restored.": "Не удалось восстановить {name}.",
    "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.":
      "Удалить что-то из общей папки навсегда может только администратор или участник, который отправил это в корзину.",
    "{name} cannot go there.": "Туда нельзя поместить {name}.",
    "Something called {name} is there already.": "Там уже есть файл или папка с именем {name}.",
    "{name} is locked, because someone has it open. Try again later.":
      "Файл {name} заблокирован, потому что он у кого-то открыт. Попробуйте позже.",
    "Files": "Файлы",
    "Your private folder, and one that everyone shares.": "Ваша личная папка и одна общая для всех.",
    "Your folder": "Ваша папка",
    "Shared folder": "Общая папка",
    "In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`.":
      "В Проводнике нажмите правой кнопкой на **Этот компьютер**, выберите **Подключить сетевой диск** и введите `{url}`.",
    "In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.":
      "В Finder выберите **Переход › Подключение к серверу**, введите `{url}` и подключитесь как гость.",
    "In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.":
      "В приложении «Файлы» GNOME откройте `davs://{host}/`. В Dolphin откройте `webdavs://{host}/`.",
    "There is no such file or folder. Someone may have moved or deleted it.":
      "Такого файла или папки нет. Возможно, их кто-то переместил или удалил.",
    "{name} cannot be the name of a file or folder. Choose a short name without a slash.":
      "Имя {name} не подходит для файла или папки. Выберите короткое имя без косой черты.",
    "{site} is not answering": "{site} не отвечает",
    "The device or the app behind it may be switched off. Try again later.":
      "Возможно, устройство или приложение, на котором работает сайт, выключено. Попробуйте позже.",
    "That did not work": "Не получилось",
    "There is no room for this. Your storage or the server's disk is full.":
      "Не хватает места. Заполнено ваше хранилище или диск сервера.",
    "{site} is open to you, but does not allow this request.":
      "Сайт {site} вам доступен, но этот запрос он не разрешает.",
    "{site} is not open to you": "У вас нет доступа к {site}",
    "Its owner or an admin has not let this device in.":
      "Владелец или администратор не открыл доступ этому устройству.",
    "For help, ask {names}.": "Вам может помочь {names}.",
    "For help, ask the person who gave you this address.":
      "За помощью обратитесь к тому, кто дал вам этот адрес.",
    "Back to the home page": "На главную",
    "There can be {most} open invitations of yours. Withdraw some first.":
      "Действующих приглашений у вас может быть не больше {most}. Сначала отзовите лишние.",
    "Give at least one name.": "Укажите хотя бы одно имя.",
    "That is too long for a name, or looks like a key.": "Это слишком длинно для имени или похоже на ключ.",
    "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.":
      "Эта ссылка устарела, отозвана или скопирована не полностью. Попросите новую у того, кто вас пригласил.",
    "This link has been used already. If you did not save your config, open the link again and ask for a new one.":
      "Эта ссылка уже использована. Если вы не сохранили конфигурацию, откройте ссылку ещё раз и попросите новую.",
    "This link has not been used yet. Open it again, and follow the steps.":
      "Эта ссылка ещё не использована. Откройте её снова и выполните все шаги.",
    "Hello {name}. You are invited to {tld}, our private network.":
      "Здравствуйте, {name}! Приглашаем вас в нашу частную сеть {tld}.",
    "Open this link on the phone or computer that you want to connect:":
      "Откройте эту ссылку на телефоне или компьютере, который хотите подключить:",
    "It works once, and should be used before {day}. Please do not pass it on.":
      "Ссылка одноразовая. Воспользуйтесь ею до {day} и, пожалуйста, никому её не передавайте.",
    "Install the WireGuard app: {url}": "Установите приложение WireGuard: {url}",
    "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.":
      "Сохраните приложенный файл {filename}. В WireGuard выберите импорт туннеля из файла и укажите этот файл.",
    "Please do this before {day}. The file is your key, so do not pass it on.":
      "Пожалуйста, сделайте это до {day} и никому не передавайте файл: это ваш ключ.",
    "Invitation for {device}": "Приглашение для {device}",
    "Please do this before {day}.": "Сделайте это до {day}, пожалуйста.",
    "There is no invitation {name}. Check it against the list.":
      "Приглашения {name} нет. Сверьтесь со списком.",
    "Install **Thunderbird**, add an account, and enter the address `{address}`.":
      "Установите **Thunderbird**, добавьте учётную запись и введите адрес `{address}`.",
    "It finds the servers by itself. If it does not, enter the settings above by hand.":
      "Приложение само найдёт серверы. Если нет, введите указанные выше настройки вручную.",
    "Some apps, such as FairEmail, refuse an address that has no dot after the @.":
      "Некоторые приложения, например FairEmail, не принимают адрес без точки после @.",
    "Mail": "Почта",
    "Write to the other members from your mail app.":
      "Пишите другим участникам из своего почтового приложения.",
    "Address": "Адрес",
    "Also": "Также",
    "IMAP, with TLS": "IMAP, с TLS",
    "SMTP, with TLS": "SMTP, с TLS",
    "There is no sign-in client {name}.": "Клиента для входа {name} нет.",
    "Give between one and {most} redirect URLs.": "Укажите от 1 до {most} URL перенаправления.",
    "You have {most} sign-in clients. Remove one first.":
      "У вас уже максимум клиентов для входа: {most}. Сначала удалите один.",
    "This app is not registered for signing in. Tell whoever runs it.":
      "Это приложение не зарегистрировано для входа. Сообщите тому, кто им управляет.",
    "This app gave a redirect URL that is not registered for it. Tell whoever runs it.":
      "Приложение указало URL перенаправления, который для него не зарегистрирован. Сообщите тому, кто управляет приложением.",
    "This device has started too many sign-ins. Wait a minute.":
      "С этого устройства слишком много попыток входа. Подождите минуту.",
    "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.":
      "{url} не подходит как URL перенаправления. Укажите его целиком, например https://blog.example/callback, с именем из строчных букв и без # и *.",
    "The redirect URL must have a name that ends in {name}.":
      "Имя в URL перенаправления должно оканчиваться на {name}.",
    "You have {most} records. Remove one first.": "У вас уже максимум записей: {most}. Сначала удалите одну.",
    "There is no such record. Check it against the list.": "Такой записи нет. Сверьтесь со списком.",
    "{name} cannot be the name of a record of type {type}.": "{name} не подходит как имя записи типа {type}.",
    "The value of a record of type {type} is like: {example}.":
      "Значение записи типа {type} выглядит так: {example}.",
    "There is no site {name}. Check it against the list.": "Сайта {name} нет. Сверьтесь со списком.",
    "A site leads to a whole app. Leave out {path}.": "Сайт ведёт на приложение целиком. Уберите {path}.",
    "A site leads to a device's name and a port, like pc.alice:8080.":
      "Сайт ведёт на имя устройства и порт, например pc.alice:8080.",
    "There is no device {name} here. Name one with its member, like pc.alice:8080.":
      "Устройства {name} здесь нет. Укажите устройство вместе с участником, например pc.alice:8080.",
    "{domain} can lead only to {owner}'s devices.":
      "{domain} может вести только на устройства участника {owner}.",
    "A site is named like blog.alice, or for the whole community like wiki.":
      "Имя сайта выглядит как blog.alice, а для всего сообщества — как wiki.",
    "{domain} is taken. Choose another name.": "Имя {domain} занято. Выберите другое.",
    "You have {most} sites. Remove one first.": "У вас уже максимум сайтов: {most}. Сначала удалите один.",
    "Time": "Время",
    "Set your clocks by the server.": "Сверяйте часы по серверу.",
    "NTP server": "NTP-сервер",
    "Install **Linphone**, and choose to use a third-party SIP account.":
      "Установите **Linphone** и выберите вход со своей (сторонней) учётной записью SIP.",
    "Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**.":
      "Введите имя пользователя `{user}` и домен `{tld}` и выберите транспорт **TCP**.",
    "To call a member, type their name. Your device rings only while the app is running.":
      "Чтобы позвонить участнику, введите его имя. Ваше устройство принимает звонки, только пока приложение запущено.",
    "Calls": "Звонки",
    "Call the other members by their names.": "Звоните другим участникам по имени.",
    "There is no page at this address.": "По этому адресу нет страницы.",
    "What is it called?": "Как его назвать?",
    "phone": "phone",
    "Add a device": "Добавить устройство",
    "Home": "Главная",
    "A device that is with you": "Устройство у вас под рукой",
    "You get a code to scan with it, or a file to import.":
      "Вы получите код для сканирования или файл для импорта.",
    "Add device": "Добавить устройство",
    "Exit": "Выход в интернет",
    "None": "Нет",
    "Send an alert when it is away": "Оповещать, когда оно не в сети",
    "Alerts": "Оповещения",
    "This is for a device that should always be connected, such as a NAS or a camera.":
      "Это для устройства, которое всегда должно быть в сети, например для NAS или камеры.",
    "You are told when it has not been connected for {minutes} min.":
      "Вы получите оповещение, если оно не в сети {minutes} мин.",
    "Stop these alerts": "Больше не оповещать",
    "Our server has a new key, so this config no longer connects.":
      "У нашего сервера новый ключ, поэтому эта конфигурация больше не подключается.",
    "All data of {name} was downloaded.": "Скачаны все данные участника {name}.",
    "An admin has downloaded all data of {name}.": "Администратор скачал все данные участника {name}.",
    "Something was changed while this was downloaded, and may be missing here. Download it again.":
      "Во время скачивания что-то изменилось и могло сюда не попасть. Скачайте ещё раз.",
    "Take your data with you": "Забрать свои данные",
    "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.":
      "В одном zip-файле будут ваши файлы, почта, календари и контакты, готовые к импорту в другие программы. Его размер около {size}.",
    "Download all my data": "Скачать все мои данные",
    "It leaves out the bin, the shared folder and the common calendar.":
      "Корзина, общая папка и общий календарь в него не входят.",
    "All its internet traffic then leaves through that exit, or not at all.":
      "Весь интернет-трафик устройства пойдёт через этот выход или не пойдёт вовсе.",
    "Networks behind it": "Сети за устройством",
    "Rules": "Правила",
    "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.":
      "Это видят только администраторы. Устройство с собственными правилами перестаёт быть личным: с него нельзя добавлять устройства и пользоваться сервисами.",
    "Rules, internet, exit and networks": "Правила, интернет, выход и сети",
    "Save rules": "Сохранить правила",
    "the whole community": "всё сообщество",
    "the internet": "интернет",
    "It may reach {names}.": "Устройству доступно: {names}.",
    "It may reach nothing but these pages.": "Устройству доступны только эти страницы.",
    "It may not reach {names}.": "Устройству недоступно: {names}.",
    "An admin decided that.": "Так решил администратор.",
    "Kind of device": "Тип устройства",
    "You are using this device, so it stays personal. To change that, use another of your devices.":
      "Вы сейчас пользуетесь этим устройством, поэтому оно остаётся личным. Изменить это можно с другого вашего устройства.",
    "Save the kind": "Сохранить тип",
    "Visitors": "Посетители",
    "This matters for a device that offers something, such as shared folders or a printer.":
      "Это важно, если на устройстве есть что-то для других, например общие папки или принтер.",
    "Save visitors": "Сохранить посетителей",
    "Who may reach it?": "Кому оно доступно?",
    "Certificate": "Сертификат",
    "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.":
      "Он нужен, только чтобы запустить на этом устройстве веб-сервер с HTTPS. Он действует для имени устройства, всех его поддоменов и его адресов.",
    "Valid until {day}. A download in the last third of its life renews it.":
      "Действует до {day} и обновляется при скачивании в последней трети срока.",
    "It is issued at the first download.": "Он выпускается при первом скачивании.",
    "Fetch it with curl": "Получить через curl",
    "Use it in {program}": "Использовать в {program}",
    "Keep the key here, with certbot": "Хранить ключ у себя, с certbot",
    "Know your visitors, in {program}": "Узнавать посетителей в {program}",
    "A .p12 with a password, or RSA": "Файл .p12 с паролем или RSA",
    "Download": "Скачать",
    "Password": "Пароль",
    "Apple's systems and Java need one.": "Нужен для систем Apple и для Java.",
    "Kind of key": "Тип ключа",
    "RSA, for old software": "RSA, для старых программ",
    "This device may now use the internet through our server, and its config does not do that yet.":
      "Теперь этому устройству можно выходить в интернет через наш сервер, но в его конфигурации этого ещё нет.",
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.":
      "Этому устройству больше нельзя выходить в интернет через наш сервер. С текущей конфигурацией интернета на нём не будет, пока включён туннель.",
    "There are new networks that this device may reach, and its config does not lead there.":
      "Этому устройству доступны новые сети, но в его конфигурации их нет.",
    "Others may now reach the internet through this device, and its config does not let them yet.":
      "Другим теперь разрешено выходить в интернет через это устройство, но его конфигурация пока этого не позволяет.",
    "The community's servers have changed, and this config does not have them all right.":
      "Серверы сообщества изменились, и в этой конфигурации не все они указаны верно.",
    "New config": "Новая конфигурация",
    "The present config stops working at once, so have the device with you.":
      "Текущая конфигурация сразу перестанет работать, поэтому держите устройство под рукой.",
    "Make a new config": "Создать новую конфигурацию",
    "Edit the present config": "Изменить текущую конфигурацию",
    "In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.":
      "В приложении WireGuard выберите туннель и нажмите «Изменить». Когда закончите, сохраните его.",
    "Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`.":
      "Замените разрешённые IP-адреса первого пира. В приложении на телефоне вставьте только то, что идёт после `=`.",
    "Replace the DNS servers.": "Замените DNS-серверы.",
    "Add these lines to the section [Interface].": "Добавьте эти строки в раздел [Interface].",
    "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.":
      "Оставьте первый пир, а остальные замените этими. Укажите каждому тот же общий ключ (PresharedKey), что и у первого.",
    "Keep the first peer, and delete the others.": "Оставьте первый пир, а остальные удалите.",
    "I have made these changes": "Изменения внесены",
    "This config is up to date.": "Эта конфигурация актуальна.",
    "Replace the endpoint of the first peer.": "Замените конечную точку (Endpoint) первого пира.",
    "Set the MTU.": "Задайте MTU.",
    "The server does not answer on port {port}. Its operator can add that to extra_ports.":
      "Сервер не отвечает на порту {port}. Его владелец может добавить этот порт в extra_ports.",
    "Another port": "Другой порт",
    "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.":
      "Некоторые школы и гостиницы блокируют обычный порт, а другой может пройти. Выберите его заранее. Там, где заблокирован весь UDP, приложение WireGuard подключиться не сможет.",
    "Use this port": "Использовать этот порт",
    "This config does not have the chosen port yet.": "В этой конфигурации ещё нет выбранного порта.",
    "{port}, the usual one": "{port}, обычный",
    "This config calls our server at an earlier address or port, which may stop working.":
      "Эта конфигурация обращается к нашему серверу по прежнему адресу или порту, который может перестать работать.",
    "This config calls our server at a port where it no longer answers.":
      "Эта конфигурация обращается к порту, на котором наш сервер больше не отвечает.",
    "This config has a second DNS server, which would get around its ad blocking or its exit.":
      "В этой конфигурации есть второй DNS-сервер, который обходил бы блокировку рекламы или выход.",
    "At home": "Дома",
    "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.":
      "Устройство, которое всегда дома, обращается к принтеру и прочему напрямую. Тогда его конфигурация не ведёт через туннель ни в одну домашнюю сеть.",
    "This device never leaves home": "Это устройство всегда дома",
    "This device stays at home, and its config still leads to a home's network through the tunnel.":
      "Это устройство остаётся дома, а его конфигурация всё ещё ведёт в домашнюю сеть через туннель.",
    "Port": "Порт",
    "Something has changed again meanwhile. Compare the lines once more.":
      "За это время что-то снова изменилось. Сравните строки ещё раз.",
    "default": "по умолчанию",
    "Connection": "Подключение",
    "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.":
      "Эти настройки нужны редко. Они попадут в следующую конфигурацию устройства. В текущей измените строки MTU, PersistentKeepalive и DNS.",
    "Save connection": "Сохранить настройки",
    "If some pages hang while they load, try 1280.":
      "Если некоторые страницы зависают при загрузке, попробуйте 1280.",
    "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.":
      "Как часто устройство обращается к серверу, в секундах. 0 бережёт батарею, но тогда устройство может быть недоступно для других.",
    "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.":
      "Адреса других DNS-серверов или «none». Тогда имена сообщества перестанут работать на этом устройстве.",
    "Overview": "Обзор",
    "Access": "Доступ",
    "Settings": "Настройки",
    "{user}'s devices": "Устройства участника {user}",
    "You are using this device. To cut it off, use another of your devices, or ask an admin.":
      "Вы сейчас пользуетесь этим устройством. Чтобы отключить его, зайдите с другого своего устройства или обратитесь к администратору.",
    "Whoever has {name} can still connect with it. Nothing is cut off until you choose.":
      "Тот, у кого сейчас {name}, всё ещё может с него подключиться. Пока вы не сделаете выбор, ничего не отключится.",
    "It may turn up again": "Возможно, оно ещё найдётся",
    "It cannot connect until you enable it again under Settings.":
      "Оно не сможет подключаться, пока вы снова не включите его на вкладке «Настройки».",
    "Cut it off for now": "Отключить на время",
    "I have a replacement": "У меня есть замена",
    "The old one is cut off for good. The new one gets its name, its address and its settings.":
      "Старое устройство отключится навсегда. Новое получит его имя, адрес и настройки.",
    "Cut it off, and connect the new one": "Отключить и подключить новое",
    "It is gone, or was stolen": "Оно пропало или украдено",
    "Its config, its name, its certificates and its sites end for good.":
      "Его конфигурация, имя, сертификаты и сайты навсегда перестанут работать.",
    "Delete {name}": "Удалить {name}",
    "Type {name} to confirm": "Введите {name} для подтверждения",
    "The config of {name} is out of date.": "Конфигурация устройства {name} устарела.",
    "Update {name}": "Обновить {name}",
    "I lost this device": "Устройство потеряно",
    "Get a new config": "Получить новую конфигурацию",
    "Name": "Имя",
    "Expired": "Срок истёк",
    "Expires": "Действует до",
    "Added": "Добавлено",
    "Connects from": "Подключается с",
    "The device stays connected. Certificates for the old name are revoked.":
      "Устройство останется подключённым. Сертификаты на старое имя будут отозваны.",
    "Rename": "Переименовать",
    "Owner": "Владелец",
    "An imported device can be handed to a member. It keeps its old address until it gets a new config.":
      "Импортированное устройство можно передать участнику. Оно сохранит старый адрес, пока не получит новую конфигурацию.",
    "Hand over": "Передать",
    "Member": "Участник",
    "Disable": "Отключить",
    "Enable": "Включить",
    "A disabled device cannot connect. It keeps its name, address and config.":
      "Отключённое устройство не может войти в сеть. Его имя, адрес и конфигурация сохраняются.",
    "An admin disabled it, and only an admin can enable it again.":
      "Его отключил администратор, и включить его снова может только администратор.",
    "Disable device": "Отключить устройство",
    "Enable device": "Включить устройство",
    "Delete": "Удалить",
    "Admin": "Админ",
    "No devices.": "Устройств нет.",
    "{count} more": "Ещё {count}",
    "Addresses": "Адреса",
    "Directory": "Справочник",
    "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.":
      "Здесь перечислены участники и их устройства. Если у вас свой брандмауэр или веб-сервер, разрешайте в нём адреса нужного участника.",
    "A member, device or address": "Участник, устройство или адрес",
    "These configs are out of date too: {names}": "Эти конфигурации тоже устарели: {names}",
    "Show me how": "Как это сделать",
    "Install our certificate to stop browser warnings.":
      "Установите наш сертификат, чтобы убрать предупреждения браузера.",
    "See why": "Узнать причину",
    "Not connected yet: {names}": "Ещё не подключены: {names}",
    "Add a second device": "Добавить второе устройство",
    "This is the only device that can open the admin pages. Add another, in case you lose it.":
      "Страницы администратора открываются только с этого устройства. Добавьте ещё одно на случай, если потеряете его.",
    "until {day}": "до {day}",
    "Hello, {name}": "Здравствуйте, {name}",
    "Welcome": "Добро пожаловать",
    "You are a guest of {user}.": "Вы в гостях у участника {user}.",
    "{name} is a shared device. To change anything, {user} must use a personal one.":
      "{name} — общее устройство. Чтобы что-то изменить, участнику {user} нужно зайти с личного.",
    "Left to set up": "Осталось настроить",
    "Services": "Сервисы",
    "This device": "Это устройство",
    "Your devices": "Ваши устройства",
    "Hosting": "Хостинг",
    "Share an app that runs on one of your devices. Every name that ends in {name} is yours.":
      "Поделитесь приложением, которое работает на вашем устройстве. Все имена, которые оканчиваются на {name}, — ваши.",
    "As an admin, you manage all other names too.":
      "Как администратор вы управляете и всеми остальными именами.",
    "Open this page in Safari, tap **Get the certificate**, and allow the profile.":
      "Откройте эту страницу в Safari, нажмите **Скачать сертификат** и разрешите загрузку профиля.",
    "In **Settings**, tap **Profile Downloaded**, then **Install**.":
      "В **Настройках** нажмите **Профиль загружен**, затем **Установить**.",
    "Under **General › About › Certificate Trust Settings**, switch on our certificate.":
      "В разделе **Основные › Об этом устройстве › Доверие сертификатам** включите наш сертификат.",
    "Click {profile}, and open the file. It sets up mail, calendars and contacts together.":
      "Нажмите {profile} и откройте файл. Он настроит сразу почту, календари и контакты.",
    "In **System Settings**, search for **profile**, and install it there.":
      "В **Системных настройках** введите в поиск **профиль** и установите его там.",
    "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.":
      "В разделе **Основные › Об этом устройстве › Доверие сертификатам** включите **{name}**. Без этого шага устройство не будет доверять сертификату.",
    "Get the certificate with the button above.": "Скачайте сертификат кнопкой выше.",
    "In **Settings**, search for **CA certificate**, and choose **Install anyway**.":
      "В **Настройках** найдите через поиск **Сертификат ЦС** и выберите **Все равно установить**.",
    "Pick the downloaded file. Browsers then trust it; many other apps do not.":
      "Выберите скачанный файл. После этого браузеры будут доверять сертификату, а многие другие приложения — нет.",
    "Get the certificate, open it, and click **Install Certificate**.":
      "Скачайте сертификат, откройте его и нажмите **Установить сертификат**.",
    "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.":
      "Выберите **Поместить все сертификаты в следующее хранилище**, затем **Доверенные корневые центры сертификации**.",
    "Finish, and confirm the warning.": "Нажмите «Готово» и подтвердите предупреждение.",
    "Get the certificate, and open it. That adds it to **Keychain Access**.":
      "Скачайте сертификат и откройте его. Он добавится в приложение **Связка ключей**.",
    "Double-click **{name}** there, and unfold **Trust**.":
      "Дважды нажмите там на **{name}** и раскройте раздел **Доверие**.",
    "Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window.":
      "Для **Secure Sockets Layer (SSL)** выберите **Всегда доверять** и закройте окно.",
    "On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`.":
      "В Debian или Ubuntu выполните `{debian}`. В Fedora или Arch выполните `{fedora}`.",
    "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.":
      "У Chrome и Chromium может быть свой список: импортируйте сертификат в разделе **Настройки › Конфиденциальность и безопасность › Безопасность › Настроить сертификаты**.",
    "Get the certificate. If Firefox asks what to trust it for, go to the last step.":
      "Скачайте сертификат. Если Firefox спросит, для каких целей ему доверять, перейдите к последнему шагу.",
    "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.":
      "В **Настройках** введите в поиск **сертификаты** и выберите **Просмотр сертификатов › Центры сертификации › Импортировать**.",
    "Tick **Trust this CA to identify websites**.": "Отметьте **Доверять при идентификации веб-сайтов**.",
    "Our certificate": "Наш сертификат",
    "Stop browser warnings": "Убрать предупреждения браузера",
    "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.":
      "Браузеры предупреждают о сайтах в {tld}, пока не знают нашего сертификата. Установите его один раз на каждом устройстве.",
    "You do not need this for names that end in {domain}, like {link}. Every browser trusts those.":
      "Для имён, которые оканчиваются на {domain}, например {link}, это не нужно. Им доверяет любой браузер.",
    "Install it": "Установка",
    "Get the certificate": "Скачать сертификат",
    "Is it safe?": "Это безопасно?",
    "Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen.":
      "Да. Он может подтверждать только имена, которые оканчиваются на **.{tld}**, и адреса `{ipv4}` и `{ipv6}`. Браузеры за этим следят, поэтому с ним нельзя выдать себя за ваш банк или любой другой сайт, даже если его ключ украдут.",
    "This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that.":
      "У этого сертификата **нет ограничений**: тот, у кого есть его ключ, может выдать себя за любой сайт, включая ваш банк. Устанавливайте его, только если настолько доверяете тем, кто управляет этим сервером.",
    "SHA-256 fingerprint": "Отпечаток SHA-256",
    "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.":
      "При установке сертификата система покажет отпечаток SHA-256. Он должен совпадать с этим.",
    "Connected": "Подключено",
    "Why is it not connected?": "Почему нет подключения?",
    "Decide": "Решить",
    "An admin asks whether others may reach the internet through {domain}.":
      "Администратор спрашивает, можно ли другим выходить в интернет через {domain}.",
    "Others can reach the internet through {domain}.": "Другие могут выходить в интернет через {domain}.",
    "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.":
      "Всё, что они делают в интернете, будет выглядеть так, будто это делают из вашего дома, и вас могут привлечь за это к ответственности. Кроме того, они займут часть скорости и будут расходовать ваш трафик.",
    "They cannot reach that device or your home network this way. You can stop at any time.":
      "Доступа к самому устройству и вашей домашней сети это им не даёт. Перестать делиться можно в любой момент.",
    "The device must run Linux with nftables, and needs a new config after you agree.":
      "На устройстве должен работать Linux с nftables. После вашего согласия ему понадобится новая конфигурация.",
    "Yes, share it": "Да, поделиться",
    "Stop sharing": "Перестать делиться",
    "No, do not share it": "Нет, не делиться",
    "Bin": "Корзина",
    "What is deleted stays here for 30 days.": "Удалённое хранится здесь 30 дней.",
    "The bin is empty.": "Корзина пуста.",
    "Tick what you want to get back.": "Отметьте то, что хотите вернуть.",
    "Restore": "Восстановить",
    "Erase for good": "Удалить навсегда",
    "Empty the bin": "Очистить корзину",
    "Move": "Переместить",
    "New folder": "Новая папка",
    "Create": "Создать",
    "To upload files here, allow scripts for this page.":
      "Чтобы загружать сюда файлы, разрешите скрипты на этой странице.",
    "This folder is empty.": "Эта папка пуста.",
    "There is room for {size} more.": "Свободно ещё {size}.",
    "Nothing is blocked.": "Ничего не блокируется.",
    "Ads and trackers are blocked.": "Реклама и трекеры блокируются.",
    "An admin keeps this on.": "Администратор запретил это выключать.",
    "Start blocking": "Блокировать",
    "Stop blocking": "Не блокировать",
    "Ad blocking": "Блокировка рекламы",
    "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.":
      "Если сайт или приложение работает неправильно, выберите для этого устройства «Не блокировать». Это может подействовать через несколько минут.",
    "Device": "Устройство",
    "State": "Статус",
    "Nothing is blocked. An admin can turn that on.":
      "Ничего не блокируется. Включить блокировку может администратор.",
    "Turn it off for a device, and see what your devices look up.":
      "Выключайте её для отдельных устройств и смотрите, какие имена они запрашивают.",
    "Choose a list": "Выбрать список",
    "If you like, block ads and trackers for everyone.":
      "При желании можно блокировать рекламу и трекеры для всех.",
    "A page on another site tried to make this change. Make it from the dashboard itself.":
      "Это изменение попыталась внести страница другого сайта. Внесите его прямо на наших страницах.",
    "A member may ask for {most} changes a minute. Wait a minute.":
      "Изменений от одного участника может быть не больше {most} в минуту. Подождите минуту.",
    "Disabled": "Отключено",
    "Imported": "Импортировано",
    "Guest": "Гость",
    "Shared": "Общее",
    "Display name": "Отображаемое имя",
    "It stands beside the name in lists, and can be in any script.":
      "Оно видно в списках рядом с именем, и писать его можно на любом языке.",
    "Save how it is shown": "Сохранить это имя",
    "Shown as": "Показывать как",
    "Type {name} to confirm.": "Введите {name} для подтверждения.",
    "Search": "Поиск",
    "Nothing matches “{words}”.": "По запросу «{words}» ничего не найдено.",
    "None yet.": "Пока нет.",
    "{count} devices": {
      one: "{count} устройство",
      few: "{count} устройства",
      many: "{count} устройств",
      other: "{count} устройства",
    },
    "{count} members": {
      one: "{count} участник",
      few: "{count} участника",
      many: "{count} участников",
      other: "{count} участника",
    },
    "{amount}, page {page} of {pages}": "{amount}, страница {page} из {pages}",
    "Previous": "Назад",
    "Next": "Далее",
    "Choose a folder": "Выберите папку",
    "Back to {name}": "Вверх: {name}",
    "Move here": "Переместить сюда",
    "To rename something, select only that.": "Чтобы переименовать, выберите только один файл или папку.",
    "Folders above": "Папки выше",
    "Select {name}": "Выбрать {name}",
    "Select something first.": "Сначала выберите что-нибудь.",
    "No other member can open it. If an admin downloads it, the list of recent changes says so.":
      "Другие участники не могут её открыть. Если её скачает администратор, это будет видно в недавних изменениях.",
    "Every member can add, change and delete things here.":
      "Здесь любой участник может добавлять, изменять и удалять файлы.",
    "Your storage": "Ваше хранилище",
    "Open your files on a computer": "Как открыть свои файлы на компьютере",
    "Actions": "Действия",
    "Language": "Язык",
    "This translation was made by a language model, and may have mistakes.":
      "Этот перевод сделан языковой моделью, в нём могут быть ошибки.",
    "The backup has started.": "Резервное копирование началось.",
    "The change is saved, but not yet in force everywhere. The server keeps trying.":
      "Изменение сохранено, но действует ещё не везде. Сервер продолжает попытки.",
    "Skip to the content": "Перейти к содержимому",
    "Main menu": "Главное меню",
    "This is a local view, as {domain}. It changes the files, and does not touch any tunnel.":
      "Это локальный просмотр от имени {domain}. Он меняет файлы, но не затрагивает туннели.",
    "This server is a copy, for reading. Make changes at {link}.":
      "Этот сервер — копия только для чтения. Вносите изменения на {link}.",
    "You are on {domain}": "Вы зашли с {domain}",
    "The internet, through our server": "Интернет через наш сервер",
    "The site {name}": "Сайт {name}",
    "Everything on {name}": "Всё на {name}",
    "What may the guest reach?": "Что доступно гостю?",
    "Type other rules": "Ввести другие правила",
    "All that it may reach now": "Всё, что доступно ему сейчас",
    "Everything else in the community stays closed to the guest.":
      "Всё остальное в сообществе для гостя закрыто.",
    "Last day": "Последний день",
    "Or an exact end": "Или точный срок",
    "What kind of device is it?": "Что это за устройство?",
    "Personal": "Личное",
    "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.":
      "Телефон или компьютер, которым пользуется только владелец. Действует от имени владельца, со всеми правами администратора.",
    "A phone or computer that only its owner uses. It acts as its owner.":
      "Телефон или компьютер, которым пользуется только владелец. Действует от имени владельца.",
    "A TV, a server or a family computer. It uses the network, and never acts as its owner.":
      "Телевизор, сервер или семейный компьютер. Пользуется сетью, но никогда не действует от имени владельца.",
    "A visitor's device. Its access ends on a date, and it reaches only what you tick.":
      "Устройство гостя. Доступ заканчивается в заданный день, и открыто только то, что вы отметите.",
    "Which members?": "Каким участникам?",
    "Type devices or other names": "Ввести устройства или другие имена",
    "Only its owner": "Только владельцу",
    "Its owner and some members": "Владельцу и некоторым участникам",
    "Everyone in the community": "Всем в сообществе",
    "The whole community": "Всё сообщество",
    "All devices of {name}": "Все устройства участника {name}",
    "Allow only these": "Разрешить только это",
    "With nothing ticked, the community's default applies. A typed rule that starts with ! denies.":
      "Если ничего не отмечено, действуют правила сообщества по умолчанию. Введённое правило, которое начинается с !, запрещает доступ.",
    "Internet through the server": "Интернет через сервер",
    "New configs then send all traffic through the tunnel.":
      "Тогда новые конфигурации будут направлять весь трафик через туннель.",
    "This device is not known here": "Это устройство здесь неизвестно",
    "This is not open to you": "У вас нет доступа",
    "The server's disk has no room for this. Delete something and empty the bin, or ask an admin.":
      "На диске сервера не хватает места. Удалите что-нибудь и очистите корзину или обратитесь к администратору.",
    "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.":
      "Не хватает места: у вас занято {used} из {limit}. Удалите файлы или письма и очистите корзину или попросите у администратора больше места.",
    "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.":
      "Не хватает места: в общей папке занято {used} из {limit}. Удалите из неё файлы и очистите корзину или попросите у администратора больше места.",
    "Not found": "Не найдено",
    "Try again": "Попробовать ещё раз",
    "This link does not work": "Эта ссылка не работает",
    "Show more": "Показать ещё",
    "An invitation": "Приглашение",
    "The server itself": "Сам сервер",
    "An edit of the server's files": "Правка файлов сервера",
    "The server's command line": "Командная строка сервера",
    "Recent changes": "Недавние изменения",
    "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.":
      "Здесь показано, что изменили ваши устройства и что в них изменили другие. Если что-то вам незнакомо, спросите администратора.",
    "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.":
      "За последние семь дней администратор создал от вашего имени конфигурацию для: {names}. Если вы этого не ожидали, спросите у него.",
    "Hooks": "Хуки",
    "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}":
      "Команды для следующей конфигурации, которые wg-quick выполнит на устройстве от имени root. Телефоны их не поддерживают. Можно использовать эти переменные: {names}",
    "Edit the hooks": "Изменить хуки",
    "Save hooks": "Сохранить хуки",
    "Your invitation": "Ваше приглашение",
    "Welcome, {name}": "Добро пожаловать, {name}",
    "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.":
      "Эти шаги подключат вас к частной сети {tld}. Они рассчитаны на такое устройство: {device}.",
    "Steps for another device:": "Шаги для другого устройства:",
    "invited": "приглашение создано",
    "joined, not connected yet": "принято, ещё не подключено",
    "connected": "подключено",
    "expired": "срок истёк",
    "asks for help": "просит помощи",
    "Open the device, and make a new config.": "Откройте страницу устройства и создайте новую конфигурацию.",
    "New link": "Новая ссылка",
    "Withdraw": "Отозвать",
    "Clear": "Убрать",
    "QR code of the link for {device}": "QR-код ссылки для {device}",
    "Copy the link": "Копировать ссылку",
    "Send this link": "Отправьте эту ссылку",
    "Send these {count} links": {
      one: "Отправьте {count} ссылку",
      few: "Отправьте эти {count} ссылки",
      many: "Отправьте эти {count} ссылок",
      other: "Отправьте эти {count} ссылки",
    },
    "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.":
      "Отправьте каждое сообщение лично или дайте отсканировать его код камерой телефона. Ссылка видна только сейчас. Если она потеряется, создайте новую.",
    "A link for your next device": "Ссылка для ещё одного вашего устройства",
    "Open the link on that device, and it leads you through the steps. It becomes a personal device.":
      "Откройте ссылку на том устройстве и следуйте подсказкам. Оно станет вашим личным устройством.",
    "Make a link": "Создать ссылку",
    "That device's name": "Имя того устройства",
    "See the invitations": "Посмотреть приглашения",
    "Someone has lost the config for {names}, and asks for help.":
      "Кто-то потерял конфигурацию для {names} и просит помощи.",
    "Invite people": "Пригласить людей",
    "You are the only member so far.": "Пока вы единственный участник.",
    "Shares": "Открывает доступ",
    "Nothing yet": "Пока ничего",
    "Install their certificate to open their sites without a warning. It can vouch only for {tld}.":
      "Установите их сертификат, чтобы открывать их сайты без предупреждений. Он может подтверждать только имена в {tld}.",
    "Their certificate is not offered here, because it could vouch for other names too.":
      "Их сертификат здесь не предлагается, потому что он мог бы подтверждать и другие имена.",
    "Linked communities": "Связанные сообщества",
    "Your name": "Ваше имя",
    "Your mail address": "Ваш адрес почты",
    "Your role": "Ваша роль",
    "Not an admin": "Не админ",
    "Sign in to {name}?": "Войти в {name}?",
    "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.":
      "Приложение будет узнавать вас при каждом посещении. В течение 30 дней оно также сможет проверять, остаётесь ли вы участником.",
    "It will also be told": "Оно также получит эти данные",
    "Sign in": "Войти",
    "You cannot sign in to {name} from this device. Ask whoever runs it to let you in.":
      "С этого устройства нельзя войти в {name}. Попросите доступ у того, кто управляет приложением.",
    "Back to the app": "Вернуться в приложение",
    "Redirect URL": "URL перенаправления",
    "The app's manual names it. Put a space between several.":
      "Он указан в инструкции к приложению. Если их несколько, разделите пробелами.",
    "Who may sign in?": "Кому разрешён вход?",
    "Client's name": "Имя клиента",
    "Sign-in for apps": "Вход в приложения",
    "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.":
      "В приложение с поддержкой OpenID Connect посетители могут входить без пароля. Добавьте здесь клиент для него.",
    "Client": "Клиент",
    "No clients yet.": "Клиентов пока нет.",
    "New client": "Новый клиент",
    "Add client": "Добавить клиент",
    "Copy the secret now. It is shown only this once.":
      "Скопируйте секрет сейчас. Он показывается только один раз.",
    "Enter these in the app": "Укажите эти данные в приложении",
    "The app must also trust our certificate.": "Приложение также должно доверять нашему сертификату.",
    "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.":
      "Через Tor. Он скрывает ваш адрес, но не даёт такой анонимности, как Tor Browser. Звонки и игры могут не работать.",
    "Through {user}'s home, where one can see which sites are visited.":
      "Через дом участника {user}: там можно увидеть, какие сайты посещают.",
    "Through a linked community.": "Через связанное сообщество.",
    "Through a VPN provider.": "Через VPN-провайдера.",
    "It works.": "Работает.",
    "It does not work right now.": "Сейчас не работает.",
    "Others can reach the internet through this device.":
      "Другие могут выходить в интернет через это устройство.",
    "Share your internet connection?": "Поделиться своим интернетом?",
    "Where does it reach the internet?": "Через что оно выходит в интернет?",
    "Save": "Сохранить",
    "New secret": "Новый секрет",
    "The old secret stops working at once.": "Старый секрет сразу перестанет работать.",
    "Make a new secret": "Создать новый секрет",
    "Nobody can sign in to the app through this client any more.":
      "Через этот клиент больше никто не сможет войти в приложение.",
    "Remove client": "Удалить клиент",
    "There is nothing here. Check that the link was copied whole.":
      "Здесь ничего нет. Проверьте, полностью ли скопирована ссылка.",
    "The server has a problem just now. Your link still works, so try again later.":
      "На сервере сейчас неполадки. Ваша ссылка по-прежнему действует, попробуйте позже.",
    "Names that your devices looked up": "Имена, которые запрашивали ваши устройства",
    "No other member sees these, and they are not saved to disk. Reload for the newest.":
      "Другие участники их не видят, и на диск они не записываются. Обновите страницу, чтобы увидеть последние.",
    "The server keeps no list of them. An admin can turn that on.":
      "Сервер не ведёт их список. Включить это может администратор.",
    "Remove": "Удалить",
    "DNS records": "DNS-записи",
    "These are for experts. Your devices and sites have their names already.":
      "Это для специалистов. У ваших устройств и сайтов уже есть имена.",
    "Type": "Тип",
    "Value": "Значение",
    "No records yet.": "Записей пока нет.",
    "Add a record": "Добавить запись",
    "Add record": "Добавить запись",
    "Record's name": "Имя записи",
    "Your storage is nearly full. Once it is full, you get no more mail and cannot add files.":
      "Ваше хранилище почти заполнено. Когда место закончится, вы перестанете получать почту и не сможете добавлять файлы.",
    "Put these settings into your apps. Where an app asks for a password, type anything.":
      "Укажите эти настройки в своих приложениях. Если приложение спросит пароль, введите что угодно.",
    "No service is on for you.": "Для вас не включён ни один сервис.",
    "Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together.":
      "Откройте эту страницу в Safari и нажмите {profile}. Профиль настроит сразу почту, календари и контакты.",
    "Install our certificate first, or the apps will not connect.":
      "Сначала установите наш сертификат, иначе приложения не подключатся.",
    "Get the profile": "Скачать профиль",
    "{used} in use": "Занято {used}",
    "{used} of {limit} in use": "Занято {used} из {limit}",
    "Set up your apps": "Настройте приложения",
    "From {user}": "От участника {user}",
    "For the whole community": "Для всего сообщества",
    "Sites": "Сайты",
    "Which device runs the app?": "На каком устройстве работает приложение?",
    "The app's port": "Порт приложения",
    "The number after the colon in the app's own address.":
      "Число после двоеточия в адресе самого приложения.",
    "Who may visit?": "Кому доступен сайт?",
    "Only through the site": "Только через сайт",
    "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.":
      "Никто не сможет обратиться к порту приложения в обход сайта, даже другие ваши устройства. После удаления сайта этот порт остаётся закрытым.",
    "Or another device and port": "Или другое устройство и порт",
    "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.":
      "Приложение получает имя посетителя в заголовке Remote-User. Доверять ему следует только в запросах с {address}.",
    "Edit": "Изменить",
    "Site's name": "Имя сайта",
    "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.":
      "Сайт даёт приложению имя и значок замка и показывает его на главной странице у всех, кому он доступен.",
    "Site": "Сайт",
    "Leads to": "Ведёт на",
    "No sites yet.": "Сайтов пока нет.",
    "Add site": "Добавить сайт",
    "Save site": "Сохранить сайт",
    "The name stops working. The app itself runs on.":
      "Имя перестанет работать. Само приложение продолжит работу.",
    "Remove site": "Удалить сайт",
    "This server does not record usage.": "Этот сервер не ведёт учёт трафика.",
    "Last seen": "Последний раз в сети",
    "Removed": "Удалено",
    "All devices": "Все устройства",
    "Show the figures": "Показать цифры",
    "Download for a spreadsheet": "Скачать таблицу",
    "Usage": "Расход трафика",
    "The server cannot find your data. Its disk may not be connected. This service waits until it is back.":
      "Сервер не находит ваши данные. Возможно, его диск не подключён. Служба ждёт, пока диск вернётся.",
    "A path would become too long with this. Choose shorter names, or fewer folders within each other.":
      "Путь получится слишком длинным. Выберите имена короче или уменьшите вложенность папок.",
    "The server cannot write to its disk just now, so nothing was changed. Tell an admin.":
      "Сервер сейчас не может писать на диск, поэтому ничего не изменилось. Сообщите администратору.",
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.":
      "Файл не сохранён: во время загрузки кто-то переместил или удалил его папку. Загрузите его ещё раз.",
    "So does the earlier version of a file that is saved again.":
      "Как и прежняя версия файла, который сохранили заново.",
    "Closed ports": "Закрытые порты",
    "Open port {port}": "Открыть порт {port}",
    "Port {port} is reached only through the site {name}.": "Порт {port} доступен только через сайт {name}.",
    "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.":
      "Порт {port} остаётся закрытым, хотя его сайта больше нет. Если его открыть, посетители этого устройства попадут в приложение без входа.",
    "{name} is not a closed port.": "{name} — не закрытый порт.",
    "The site {name} keeps this port closed. Change that site first.":
      "Этот порт закрыт сайтом {name}. Сначала измените этот сайт.",
    "There is no invitation for {name} to renew.": "Для {name} нет приглашения, которое можно обновить.",
    "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.":
      "Участники {tld} не могут войти: вход находится на публичном домене, который им недоступен.",
    "Members of {tld} can sign in once an admin shares {rule} with that link.":
      "Участники {tld} смогут войти, когда админ откроет им {rule}.",
    "The sign-in client {name} was added.": "Клиент входа {name} добавлен.",
    "The sign-in client {name} was changed.": "Клиент входа {name} изменён.",
    "The sign-in client {name} got a new secret.": "Клиент входа {name} получил новый секрет.",
    "Nobody can sign in through {name} until its app has the new secret.":
      "Никто не сможет войти через {name}, пока приложение не получит новый секрет.",
    "The sign-in client {name} was removed.": "Клиент входа {name} удалён.",
    "Open {name}": "Открыть: {name}",
    "Everyone may visit {site}, but not everyone may sign in through its client {name}.":
      "Сайт {site} открыт всем, но не все могут войти через его клиент {name}.",
    "These may visit {site}, but may not sign in through its client {name}: {names}":
      "Могут открыть {site}, но не могут войти через его клиент {name}: {names}",
    "The sign-in client {name} will be removed, and nobody can sign in through it any more.":
      "Клиент входа {name} будет удалён, и войти через него больше никто не сможет.",
    "The sign-in client {name} now leads back to {url}. Tell its app so.":
      "Клиент входа {name} теперь возвращает на {url}. Укажите это в приложении.",
    "{url} would send the sign-in over plain HTTP. Use https.":
      "{url} передаст данные входа по незашифрованному HTTP. Используйте https.",
    "A certificate was issued for {name}.": "Выдан сертификат для {name}.",
    "A certificate of {name} was revoked.": "Отозван сертификат {name}.",
    "{name} has records already that rule this one out. Choose another name.":
      "У {name} уже есть записи, несовместимые с этой. Выберите другое имя.",
    "The {type} record {name} was added.": "Запись {type} {name} добавлена.",
    "The {type} record {name} was removed.": "Запись {type} {name} удалена.",
    "The {type} record {name} will be removed.": "Запись {type} {name} будет удалена.",
    "A DNS record was removed, as the new name would have made it too long.":
      "Одна запись DNS удалена: с новым именем она стала бы слишком длинной.",
    "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.":
      "Для {name} будет получен сертификат. Это имя любой сможет увидеть в публичных журналах сертификатов.",
    "{name} leads to the same app, so its audience gets in too.":
      "{name} ведёт к тому же приложению, поэтому его посетители тоже получат доступ.",
    "The site {name} was changed.": "Сайт {name} изменён.",
    "The site {name} was added.": "Сайт {name} добавлен.",
    "The site {name} was removed.": "Сайт {name} удалён.",
    "The site {name} will be removed, and nobody can visit it any more.":
      "Сайт {name} будет удалён, и открыть его больше никто не сможет.",
    "Port {port} of {domain} stays closed until you open it.":
      "Порт {port} на {domain} останется закрытым, пока вы его не откроете.",
    "Who may reach {name} was changed.": "Изменено, кому доступно {name}.",
    "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.":
      "Правило {rule} у {names} остаётся за этим портом. Если имелся в виду сайт, укажите вместо него сайт.",
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.":
      "Посетители {domain} смогут напрямую, без входа, открыть приложение на порту {port}.",
    "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.":
      "Порт {port} на {domain} снова доступен в обход сайта. Если это не нужно, остановите приложение.",
    "Port {port} of {domain} was opened.": "Порт {port} на {domain} открыт.",
    "An admin asked whether others may reach the internet through {domain}.":
      "Админ спросил, можно ли другим выходить в интернет через {domain}.",
    "Others cannot reach the internet through {domain}.":
      "Другие не могут выходить в интернет через {domain}.",
    "The exit {name} will be removed, with its keys.": "Выход {name} будет удалён вместе с ключами.",
    "The exit {name} went with its device. Devices that used it have no internet until they get another.":
      "Выход {name} исчез вместе с устройством. У тех, кто им пользовался, не будет интернета, пока им не дадут другой.",
    "{name} became a member.": "{name} теперь среди участников.",
    "The device {name} was added.": "Устройство {name} добавлено.",
    "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.":
      "{domain} уже есть, но ни разу не подключалось. Оно получит новый ключ, а прежняя конфигурация больше не работает.",
    "The link that was made for {name} will stop working.":
      "Ссылка, созданная для {name}, перестанет работать.",
    "The earlier link for {name} no longer works.": "Прежняя ссылка для {name} больше не работает.",
    "An invitation was made for {name}.": "Создано приглашение для {name}.",
    "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.":
      "У {url} ещё нет действительного сертификата, поэтому ссылки не откроются. Причину админ увидит в разделе «Check».",
    "The invitation was used already, so {name} stays. To shut it out, remove that device.":
      "Приглашение уже использовано, поэтому {name} остаётся. Чтобы отключить его, удалите это устройство.",
    "The invitation for {name} no longer works.": "Приглашение для {name} больше не действует.",
    "The invitation for {name} is off the list.": "Приглашение для {name} убрано из списка.",
    "The invitation for {name} will stop working.": "Приглашение для {name} перестанет действовать.",
    "{name} connected for the first time.": "Первое подключение: {name}.",
    "The {field} holds a line break or another control character. Remove it.":
      "В поле «{field}» есть перенос строки или другой управляющий символ. Уберите его.",
    "{name} holds a control character, or more than 8,000 characters.":
      "В {name} есть управляющий символ или больше 8000 знаков.",
    "{name} has the unknown variable {typed}. Known are: {names}.":
      "В {name} неизвестная переменная {typed}. Известные: {names}.",
    "{number}m means minutes. For months, write {number}mo.":
      "{number}m означает минуты. Для месяцев пишите {number}mo.",
    "{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.":
      "{typed} — не правило. Пишите так: nas.bob или nas.bob:445/tcp.",
    "{name} is disabled. Enable that member first.": "Участник {name} отключён. Сначала включите его.",
    "{domain} is disabled or has expired, so a new config would not connect.":
      "{domain} отключено или его срок истёк, поэтому новая конфигурация не подключится.",
    "The device {name} was removed.": "Устройство {name} удалено.",
    "{name} was enabled, and can connect again.": "{name}: доступ включён, можно снова подключаться.",
    "The visit of {name} has ended.": "Гостевой доступ {name} закончился.",
    "{name} was disabled, and is shut out.": "{name}: доступ отключён, подключиться нельзя.",
    "The limits of {name} were changed.": "Ограничения изменены: {name}.",
    "What {name} may reach was changed.": "Изменено, к чему имеет доступ {name}.",
    "{name} was renamed to {other}.": "Новое имя {name} — {other}.",
    "The name that is shown for {name} was changed.": "Отображаемое имя {name} изменено.",
    "{name} is now an admin.": "{name} теперь админ.",
    "{name} is no longer an admin.": "{name} больше не админ.",
    "{name} needs a change in its own config for this.":
      "Для этого нужно изменить конфигурацию самого устройства {name}.",
    "{name} was removed, with all their devices.": "Участник {name} удалён вместе со всеми устройствами.",
    "{name} will be deleted. Its config will never work again.":
      "{name} будет удалено. Его конфигурация больше никогда не заработает.",
    "The present config of {name} will stop working.": "Текущая конфигурация {name} перестанет работать.",
    "{name} will be cut off at once.": "{name} будет сразу отключено.",
    "{name} will belong to {user}.": "Новым владельцем {name} станет {user}.",
    "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.":
      "Новых номеров не осталось, поэтому {what} выдаётся повторно. Он был освобождён {time}: проверьте брандмауэры, которые его ещё пропускают.",
    "{domain} moves from {old} to {address}.": "{domain} переходит с {old} на {address}.",
    "{name} got a new config.": "Выдана новая конфигурация для {name}.",
    "Tell your guest to switch the tunnel off when the visit ends, or no website will open for them.":
      "Попросите гостя выключить туннель, когда доступ закончится, иначе у него перестанут открываться сайты.",
    "{name} is a guest until {time}.": "{name} — гость до {time}.",
    "{name} is now a shared device.": "{name} теперь общее устройство.",
    "{name} is now a personal device.": "{name} теперь личное устройство.",
    "{name} was handed to {user}.": "Новый владелец {name} — {user}.",
    "{name} may now use the internet through the server.":
      "{name} теперь может выходить в интернет через сервер.",
    "{name} may no longer use the internet through the server.":
      "{name} больше не может выходить в интернет через сервер.",
    "{name} now reaches the internet through the exit {exit}.":
      "{name} теперь выходит в интернет через {exit}.",
    "{name} no longer uses an exit.": "{name} больше не использует выход в интернет.",
    "Ad blocking was turned off for {name}.": "Блокировка рекламы для {name} выключена.",
    "Ad blocking was turned on for {name}.": "Блокировка рекламы для {name} включена.",
    "The settings for the next config of {name} were changed.":
      "Изменены настройки для следующей конфигурации {name}.",
    "The config of {name} was marked as up to date.": "Конфигурация {name} отмечена как актуальная.",
    "{name} was changed.": "Изменено: {name}.",
    "bash cannot read {name}: {message}.": "bash не может разобрать {name}: {message}.",
    "These rules of {name} were dropped: {rules}": "У {name} убраны эти правила: {rules}",
    "{typed} is not a network like 192.168.1.0/24.": "{typed} — не сеть вида 192.168.1.0/24.",
    "{typed} overlaps {range}, which is in use here.":
      "{typed} пересекается с {range}, а эта сеть здесь уже занята.",
    "{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.":
      "{domain} должно пересылать трафик в {ranges}. В старые конфигурации это нужно добавить в AllowedIPs.",
    "{name} is like that already.": "У {name} уже так.",
    "{name} does not act as its owner until you make it personal.":
      "{name} не действует от имени владельца, пока вы не сделаете его личным.",
    "{domain} stays limited while it has an expiry or rules.":
      "{domain} остаётся ограниченным, пока у него есть срок действия или правила.",
    "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.":
      "Чтобы изменить действующую конфигурацию, отредактируйте туннель в приложении WireGuard или получите новую.",
    "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.":
      "Сообщество восстановлено из копии от {time}. Если позже у {name} появлялись устройства, адрес {address} мог принадлежать одному из них.",
    "In addresses, {typed} is written {name}.": "В адресах {typed} пишется как {name}.",
    "{name} was added.": "Добавлено: {name}.",
    "{name} was removed.": "Удалено: {name}.",
    "Devices that it has added": "Устройства, добавленные с него",
    "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.":
      "Они получили конфигурацию через это устройство и останутся на связи после его отключения. Отключите те, которых не узнаёте.",
    "This was sent twice, and was done only once.": "Это отправлено дважды, но выполнено только один раз.",
    "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.":
      "Сервер перезапускался или страница была открыта слишком долго, поэтому сейчас ничего не сделано. Если это ещё нужно, отправьте снова.",
    "Nothing had to be changed.": "Ничего менять не пришлось.",
    "What you sent was done, but its answer did not reach you.":
      "Отправленное выполнено, но ответ до вас не дошёл.",
    "Show the answer": "Показать ответ",
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.":
      "Это выполнено. Показанное секретно и повторно не выводится. Если вы его потеряли, создайте заново.",
    "A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.":
      "Срок вроде 12h или время вроде 2027-03-01 18:00. Часовой пояс: {zone}.",
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.":
      "На сервере что-то пошло не так. Проверьте, не выполнилось ли действие, и сообщите админу.",
    "Are you sure?": "Вы уверены?",
    "{name}: port": "{name}: порт",
    "Total": "Всего",
    "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.":
      "Учитывается только объём трафика в туннеле, а не его адресаты. Часовой пояс: {zone}.",
    "Earlier version, replaced at {time}": "Прежняя версия, заменена в {time}",
    "Put here by {name}": "Кто удалил: {name}",
    "What is in the bin counts against the quota, until you empty the bin.":
      "Содержимое корзины входит в квоту, пока вы её не очистите.",
    "{name}, in the bin since {time}, will be erased. Nobody can bring it back.":
      "{name} (в корзине с {time}) будет удалено навсегда. Вернуть это никто не сможет.",
    "Erased for good: {amount}.": "Удалено навсегда: {amount}.",
    "Restored to {place}: {names}.": "Восстановлено в «{place}»: {names}.",
    "What others have put into the bin from the shared folder stays there.":
      "То, что другие удалили из общей папки, остаётся в корзине.",
    "The folder {name} was made.": "Папка {name} создана.",
    "Moved to {place}: {names}.": "Перемещено в «{place}»: {names}.",
    "Moved to the bin, for 30 days: {names}.": "Перемещено в корзину на 30 дней: {names}.",
    "Select all on this page": "Выбрать всё на этой странице",
    "Select all": "Выбрать всё",
    "Select all on every page ({amount})": "Выбрать всё на всех страницах ({amount})",
    "Something was added or removed here meanwhile, so nothing was done. Select again.":
      "За это время здесь что-то добавили или удалили, поэтому ничего не сделано. Выберите заново.",
    "{names}: {reason}": "{names}: {reason}",
    "This did not work for {failed} of {all}, which are still where they were.":
      "Не получилось для {failed} из {all}; они остались на месте.",
    "The bin takes up {size}.": "Корзина занимает {size}.",
    "Blocked by {names}": "Заблокировано: {names}",
    "Blocked by an admin": "Заблокировано админом",
    "Allow": "Разрешить",
    "Show all": "Показать все",
    "Show only what is blocked": "Показать только заблокированные",
    "An admin can allow a blocked name for everyone.": "Админ может разрешить заблокированное имя для всех.",
    "{name} is no longer blocked, for anyone. It can take a few minutes to show.":
      "{name} больше ни для кого не блокируется. Это может занять несколько минут.",
    "End the visit now": "Завершить гостевой доступ",
    "Its visit has ended, so a new config would not connect.":
      "Гостевой доступ закончился, поэтому новая конфигурация не подключится.",
    "Choose a later day": "Выбрать более поздний день",
    "It is disabled. A new config enables it again.": "Оно отключено. Новая конфигурация включит его снова.",
    "That folder had been renamed, moved or deleted, so it was made again.":
      "Эта папка была переименована, перемещена или удалена, поэтому она создана заново.",
    "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.":
      "Имя {domain} занято. Выберите другое. Если это то же самое устройство, получите новую конфигурацию на его странице.",
    "What the app speaks": "Протокол приложения",
    "{address} is in no network behind a device here. An admin can add that network on the device's page.":
      "Адрес {address} не входит ни в одну сеть за здешним устройством. Администратор может добавить эту сеть на странице устройства.",
    "A port in a network behind a device cannot be closed. Turn off “Only through the site”.":
      "Порт в сети за устройством закрыть нельзя. Отключите «Только через сайт».",
    "The site leads nowhere just now. Check its device, and the network behind that.":
      "Сайт сейчас никуда не ведёт. Проверьте его устройство и сеть за ним.",
    "This port speaks {protocol}. Let the site lead to {target}.":
      "Этот порт работает по {protocol}. Направьте сайт на {target}.",
    "Something listens on port {port} of {name}, but it does not answer as a web app does.":
      "На порту {port} у {name} что-то слушает, но отвечает не как веб-приложение.",
    "Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.":
      "На порту {port} у {name} ничего не слушает. Запустите приложение, и пусть оно слушает адрес {address}.",
    "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.":
      "{name} не отвечает. Возможно, устройство выключено или не подключено, либо его брандмауэр блокирует порт {port}.",
    "Import calendars and contacts": "Импорт календарей и контактов",
    "Import": "Импортировать",
    "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.":
      "Экспортируйте их из Google, Apple, Outlook или Thunderbird и выберите этот файл здесь. То, что у вас уже есть, не изменится.",
    "The exported file": "Экспортированный файл",
    "It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes.":
      "Его имя оканчивается на .ics, .vcf или .zip, размер — до 50 МБ. Большой файл займёт несколько минут.",
    "Put the events into everyone's calendar": "Поместить события в общий календарь",
    "Events imported: {events}. Contacts imported: {contacts}.":
      "Импортировано событий: {events}. Импортировано контактов: {contacts}.",
    "Here already, and left as they are: {amount}.": "Уже были и оставлены без изменений: {amount}.",
    "Not imported: {names}.": "Не импортировано: {names}.",
    "One of its dates cannot be read.": "Одну из дат невозможно прочитать.",
    "Its rule for repeating cannot be read.": "Правило повторения невозможно прочитать.",
    "It repeats more than 96 times a day.": "Повторяется чаще 96 раз в день.",
    "An earlier one in the file has the same ID.": "У более ранней записи в файле тот же идентификатор.",
    "It is cut off before its end.": "Запись обрывается, не дойдя до конца.",
    "It is not an event, a task, a note or a contact.": "Это не событие, не задача, не заметка и не контакт.",
    "It cannot be read.": "Это невозможно прочитать.",
    "The calendars are not answering. Try again in a minute. Nothing is imported twice.":
      "Календари не отвечают. Повторите через минуту. Ничто не импортируется дважды.",
    "This holds more than 100 MB. Import its files one by one.":
      "Внутри больше 100 МБ. Импортируйте файлы по одному.",
    "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.":
      "У Thunderbird свой список сертификатов. Скачайте {certificate}. В разделе **Настройки › Приватность и защита › Управление сертификатами › Центры сертификации** выберите **Импортировать** и отметьте **Доверять при идентификации веб-сайтов**.",
    "It is an app on a phone or a desktop, and has no secret":
      "Это приложение для телефона или компьютера, у него нет секрета",
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.":
      "Читаются только файлы .ics и .vcf. Чтобы получить файлы .vcf в Outlook, выделите контакты и перешлите их как визитные карточки.",
    "You had contacts of these names already, and now have both: {names}.":
      "Контакты с такими именами у вас уже были, теперь есть оба: {names}.",
  },
};
