// Spanish. Made by a language model, and not checked by a native speaker.
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Catalogue = {
  common: {
    "Copied": "Copiado",
    "Could not copy": "No se pudo copiar",
    "Copy {what}": "Copiar {what}",
    "Online": "En línea",
    "Seen {ago}": "Visto {ago}",
    "Not connected": "Sin conexión",
    "Received": "Recibido",
    "Sent": "Enviado",
  },
  script: {
    "More options": "Más opciones",
    "Connected. {domain} is online.": "Conectado. {domain} está en línea.",
    "Waiting for it to connect…": "Esperando a que se conecte…",
    "These commands will run as root on the device. Read them before you download.":
      "Estos comandos se ejecutarán como root en el dispositivo. Léelos antes de descargar.",
    "This config is too long for a QR code. Use the file.":
      "Esta configuración es demasiado larga para un código QR. Usa el archivo.",
    "QR code of the config for {domain}": "Código QR de la configuración de {domain}",
    "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.":
      "Las apps de teléfono no admiten hooks, así que no hay código QR. Usa el archivo con wg-quick.",
    "On a phone, scan the code with the WireGuard app. On a computer, import the file.":
      "En un teléfono, escanea el código con la app WireGuard. En un ordenador, importa el archivo.",
    "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.":
      "El acceso termina el {time}. Desactiva entonces el túnel en WireGuard, o las páginas web dejarán de abrirse.",
    "Download {filename}": "Descargar {filename}",
    "Copy": "Copiar",
    "A message to send with the file": "Un mensaje para enviar con el archivo",
    "Copy the message": "Copiar el mensaje",
    "Show as text": "Mostrar como texto",
    "If this page is on that same phone, use the file.":
      "Si estás viendo esta página en ese mismo teléfono, usa el archivo.",
    "On that device, open `{url}` in a browser.": "En ese dispositivo, abre `{url}` en un navegador.",
    "Nothing has been saved or connected for {names}. A config cannot be shown again.":
      "No se ha guardado ni conectado nada para {names}. Una configuración no se puede volver a mostrar.",
    "Discard and leave": "Descartar y salir",
    "Save or scan first. A config cannot be shown again.":
      "Primero guarda o escanea. Una configuración no se puede volver a mostrar.",
    "Done": "Listo",
    "Connect {domain}": "Conectar {domain}",
    "Connect {count} devices": {
      one: "Conectar {count} dispositivo",
      other: "Conectar {count} dispositivos",
    },
    "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.":
      "Esta configuración es la llave del dispositivo. Solo se muestra ahora, así que deja esta página abierta hasta que la hayas usado o guardado.",
    "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.":
      "Cada configuración es la llave de un dispositivo. Solo se muestran ahora, así que deja esta página abierta hasta que las hayas usado o guardado.",
    "If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same.":
      "Si tu navegador bloquea una descarga por no ser segura, abre su lista de descargas y elige **Conservar**. Avisa porque esta página no tiene candado. Aun así, el túnel la cifra.",
    "Download all as a zip": "Descargar todo en un zip",
    "Print a sheet": "Imprimir una hoja",
    "Print a sheet for each": "Imprimir una hoja para cada uno",
    "Step by step": "Paso a paso",
    "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.":
      "Hemos anotado que necesitas ayuda. Aparece en la página de inicio de quien te invitó. También puedes decírselo tú.",
    "A device has connected with this link. If that was not you, or you have lost your config, ask for help.":
      "Un dispositivo se ha conectado con este enlace. Si no fuiste tú, o si has perdido tu configuración, pide ayuda.",
    "This link has been used. If you did not save the file, or cannot find it, you need a new link.":
      "Este enlace ya se ha usado. Si no guardaste el archivo o no lo encuentras, necesitas un enlace nuevo.",
    "Ask for help": "Pedir ayuda",
    "Ask for a new link": "Pedir un enlace nuevo",
    "The server did not answer. Check your connection, and try again.":
      "El servidor no ha respondido. Revisa tu conexión y vuelve a intentarlo.",
    "Install WireGuard": "Instala WireGuard",
    "This free app connects you. Come back to this page when you have it.":
      "Esta app gratuita te conecta. Vuelve a esta página cuando la tengas.",
    "Import your config": "Importa tu configuración",
    "Your config is a small file that works as your key.":
      "Tu configuración es un pequeño archivo que te sirve de llave.",
    "Download it again": "Descargarla otra vez",
    "Download my config": "Descargar mi configuración",
    "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.":
      "Si esta página se abrió dentro de una app de chat, ábrela primero en tu navegador. Las apps de chat no siempre guardan archivos.",
    "Use this on a phone instead": "Usarla mejor en un teléfono",
    "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.":
      "Instala WireGuard en el teléfono, toca + y escanea este código. La configuración es para un solo dispositivo.",
    "QR code of your config": "Código QR de tu configuración",
    "Open your home page": "Abre tu página de inicio",
    "You are connected.": "Ya tienes conexión.",
    "Waiting for you to switch it on…": "Esperando a que lo actives…",
    "Not connected yet.": "Aún sin conexión.",
    "Continue": "Continuar",
    "This opens only while WireGuard is switched on.": "Solo se abre mientras WireGuard está activado.",
    "Measuring…": "Midiendo…",
    "{down} Mbit/s down, {up} Mbit/s up": "{down} Mbit/s de bajada, {up} Mbit/s de subida",
    "Test the speed to the server": "Medir la velocidad al servidor",
    "To check this browser, open {link}. If no warning comes, it has the certificate.":
      "Para comprobar este navegador, abre {link}. Si no sale ningún aviso, tiene el certificado.",
    "**This browser has our certificate.** There is nothing more to do here.":
      "**Este navegador tiene nuestro certificado.** No hay nada más que hacer aquí.",
    "**This browser does not have our certificate yet.** Follow the steps below, then restart it.":
      "**Este navegador aún no tiene nuestro certificado.** Sigue los pasos de abajo y luego reinícialo.",
    "Check again": "Comprobar otra vez",
    "It could not be sent. Check your connection, and try again.":
      "No se ha podido enviar. Revisa tu conexión y vuelve a intentarlo.",
    "Upload": "Subir",
    "These were not uploaded:": "Estos archivos no se han subido:",
    "Try these again": "Reintentar estos",
    "iPhone or iPad": "iPhone o iPad",
    "Get WireGuard from the App Store": "Descargar WireGuard del App Store",
    "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.":
      "Abre WireGuard, toca +, elige “Crear desde código QR” y apunta la cámara al código.",
    "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.":
      "Abre WireGuard, toca +, elige “Crear desde archivo” y selecciona {file} en Descargas.",
    "Allow the VPN when you are asked, and turn on the switch beside {name}.":
      "Permite la VPN cuando se te pida y activa el interruptor junto a {name}.",
    "Android phone": "Teléfono Android",
    "Get WireGuard from Google Play": "Descargar WireGuard de Google Play",
    "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.":
      "Abre WireGuard, toca +, elige “Escanear desde código QR” y apunta la cámara al código.",
    "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.":
      "Abre WireGuard, toca +, elige “Importar desde archivo” y selecciona {file} en Descargas.",
    "Turn on the switch beside {name}, and allow the VPN when you are asked.":
      "Activa el interruptor junto a {name} y permite la VPN cuando se te pida.",
    "Windows PC": "PC con Windows",
    "Get WireGuard from wireguard.com": "Descargar WireGuard de wireguard.com",
    "Open WireGuard, click “Import tunnel(s) from file”, and pick {file}.":
      "Abre WireGuard, haz clic en “Importar túnel(es) desde archivo” y selecciona {file}.",
    "Click “Activate”.": "Haz clic en “Activar”.",
    "Mac": "Mac",
    "Allow the VPN when you are asked, and click “Activate”.":
      "Permite la VPN cuando se te pida y haz clic en “Activar” (o “Activo”).",
    "Linux PC": "PC con Linux",
    "Get WireGuard from your distribution": "Instalar WireGuard desde tu distribución",
    "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.":
      "Instala también `openresolv` si no existe el comando `resolvconf`. Luego ejecuta `sudo install -m 600 {file} /etc/wireguard/`.",
    "Run `sudo systemctl enable --now wg-quick@{name}`.":
      "Ejecuta `sudo systemctl enable --now wg-quick@{name}`.",
    "Yes, do it": "Sí, hazlo",
    "I have it on paper": "Ya lo tengo en papel",
    "Uploaded: {amount}.": "Subidos: {amount}.",
    "Here already, and not uploaded again: {amount}.": "Ya estaban aquí y no se subieron otra vez: {amount}.",
    "This link was withdrawn. If the home page does not open, ask the person who invited you.":
      "Este enlace se retiró. Si la página de inicio no se abre, pregunta a quien te invitó.",
    "The device that used this link has connected. Any other device needs a link of its own.":
      "El dispositivo que usó este enlace se conectó. Cualquier otro necesita su propio enlace.",
    "Cancel": "Cancelar",
  },
  server: {
    "There is no member or device {name}. Check the spelling.":
      "No hay ningún miembro ni dispositivo {name}. Revisa cómo está escrito.",
    '{domain} has expired. Give it a later expiry, or "never".':
      '{domain} ha caducado. Ponle una caducidad posterior, o "never".',
    "You can open your own devices and sites to a guest. For {name}, ask an admin.":
      "Puedes abrir tus propios dispositivos y sitios a un invitado. Para {name}, pídeselo a un administrador.",
    "An admin decided what {domain} may reach, so only an admin can change that.":
      "Un administrador decidió a qué puede acceder {domain}, así que solo un administrador puede cambiarlo.",
    "A guest needs a last day. Choose a date.": "Un invitado necesita un último día. Elige una fecha.",
    "{domain} got a new config a moment ago, and that one is still valid.":
      "{domain} recibió una configuración nueva hace un momento, y esa sigue siendo válida.",
    "{domain} is taken by a site, a service or a server. Choose another name.":
      "{domain} ya lo usa un sitio, un servicio o un servidor. Elige otro nombre.",
    "{domain} is taken by a DNS record. Remove that, or choose another name.":
      "{domain} ya lo usa un registro DNS. Quítalo o elige otro nombre.",
    "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.":
      "El rango {range} de {user} está lleno: admite {most} dispositivos y tiene espacio para {free} más. Elimina antes un dispositivo.",
    "There is no member {name}. Check the spelling, or add them first.":
      "No hay ningún miembro {name}. Revisa cómo está escrito o añádelo primero.",
    "There is no device {name}. Check the spelling against the list.":
      "No hay ningún dispositivo {name}. Mira en la lista cómo se escribe.",
    "The name holds a line break, a control character or a mark that reverses text. Remove it.":
      "El nombre contiene un salto de línea, un carácter de control o una marca que invierte el texto. Quita ese carácter.",
    "A display name has at most {most} characters. Shorten it.":
      "Un nombre visible tiene como máximo {most} caracteres. Acórtalo.",
    "An admin decided what {domain} may reach, so only an admin can give it more time.":
      "Un administrador decidió a qué puede acceder {domain}, así que solo un administrador puede darle más tiempo.",
    "An admin decided what {domain} may reach, so only an admin can enable it again.":
      "Un administrador decidió a qué puede acceder {domain}, así que solo un administrador puede volver a activarlo.",
    "Install the WireGuard app from the App Store or from Google Play.":
      "Instala la app WireGuard desde el App Store o Google Play.",
    "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.":
      "Ábrela, toca +, elige escanear un código QR y apunta la cámara a este código. Ponle al túnel el nombre {name}.",
    "Switch the tunnel on, and allow the VPN when you are asked.":
      "Activa el túnel y permite la VPN cuando se te pida.",
    "Open {url} in your browser.": "Abre {url} en tu navegador.",
    "The code is your key, so destroy this sheet afterwards.":
      "El código es tu llave, así que destruye esta hoja después.",
    "{name} is too long: a name has at most 63 characters.":
      "{name} es demasiado largo: un nombre tiene como máximo 63 caracteres.",
    "The name is empty: use at least one letter or digit.":
      "El nombre está vacío: usa al menos una letra o un número.",
    "{name} cannot be a name: use at least one letter or digit.":
      "{name} no sirve como nombre: usa al menos una letra o un número.",
    "{name} names no device: write it like phone.bob or phone.bob.{tld}.":
      "{name} no es un nombre de dispositivo: escríbelo como phone.bob o phone.bob.{tld}.",
    "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.":
      "{address} no es un dispositivo de {tld}. Activa tu túnel {tld} en WireGuard o pide una configuración a un administrador.",
    "An admin has disabled {user}, with all their devices. Ask an admin.":
      "Un administrador ha desactivado a {user}, con todos sus dispositivos. Habla con un administrador.",
    "{domain} expired at {time}. Ask {user} or an admin to bring it back.":
      "{domain} caducó el {time}. Pide a {user} o a un administrador que lo reactive.",
    "{domain} is disabled. Ask {user} or an admin to bring it back.":
      "{domain} está desactivado. Pide a {user} o a un administrador que lo reactive.",
    "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.":
      "{domain} es un dispositivo limitado: los invitados y los dispositivos compartidos no pueden hacer esto. Usa uno de tus dispositivos personales.",
    "Only an admin may do this. Ask one of the admins, who are marked in the directory.":
      "Solo un administrador puede hacer esto. Pídeselo a uno: están señalados en el directorio.",
    "Only {user} or an admin may manage {user}'s devices.":
      "Solo {user} o un administrador pueden gestionar los dispositivos de {user}.",
    "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.":
      "No puedes cortar ni limitar el acceso de {domain} mientras lo estás usando. Usa otro dispositivo o pídeselo a un administrador.",
    "An admin has locked the DNS filter on for all of {name}'s devices.":
      "Un administrador mantiene activado el filtro DNS en todos los dispositivos de {name}.",
    "Your names end in {user}.{tld}. Only an admin can add a name for the whole community.":
      "Tus nombres terminan en {user}.{tld}. Solo un administrador puede añadir un nombre para toda la comunidad.",
    "That did not work. Show this message to an admin: {message}":
      "No ha funcionado. Muestra este mensaje a un administrador: {message}",
    "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.":
      "La caducidad {typed} podría empezar por el día o por el mes. Pon primero el año, como en 2027-03-01.",
    "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.":
      "La caducidad {typed} podría empezar por el día o por el año. Escribe el año completo, como en 2027-03-01.",
    "The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never.":
      "La caducidad {typed} no es una fecha como 2027-03-01, ni un plazo como 30d o 12h, ni never.",
    "The expiry {typed} is in the past. To cut a device off now, disable it.":
      "La caducidad {typed} ya ha pasado. Para cortar ahora el acceso de un dispositivo, desactívalo.",
    "{field} must be a whole number from {least} to {most}, not {typed}.":
      "{field} debe ser un número entero entre {least} y {most}, no {typed}.",
    'dns must be up to 8 IP addresses, or "none", not {typed}.':
      'dns debe contener hasta 8 direcciones IP, o "none", no {typed}.',
    "In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`.":
      "En **Thunderbird**, elige **Nuevo calendario › En la red**. Escribe `{user}` y `{url}`.",
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.":
      "Para los contactos, abre la libreta de direcciones y elige **Añadir libreta de direcciones CardDAV** (o Agregar). Escribe allí lo mismo.",
    "Calendars and contacts": "Calendarios y contactos",
    "Keep them in step on all your devices.": "Mantenlos sincronizados en todos tus dispositivos.",
    "Install **DAVx⁵**, from F-Droid or Google Play.": "Instala **DAVx⁵** desde F-Droid o Google Play.",
    "Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`.":
      "Añade una cuenta y elige **Acceder con URL y nombre de usuario**. Escribe `{url}` y `{user}`.",
    "Tick the calendars and address books that you want. They then appear in your usual apps.":
      "Marca los calendarios y las libretas de direcciones que quieras. Aparecerán en tus apps de siempre.",
    "Server": "Servidor",
    "Calendar": "Calendario",
    "Contacts": "Contactos",
    "Everyone's calendar": "Calendario de todos",
    "Address book of the members": "Libreta de direcciones de los miembros",
    "User name": "Nombre de usuario",
    "DHCP": "DHCP",
    "Addresses, names and ad blocking for the hosts on the server's LAN.":
      "Direcciones, nombres y bloqueo de anuncios para los equipos de la red local del servidor.",
    "It expired on {day}. Give it a later expiry.": "Caducó el {day}. Ponle una caducidad posterior.",
    "It is disabled. Enable it.": "Está desactivado. Actívalo.",
    "The server's tunnel is not up. Ask whoever runs the server to start it.":
      "El túnel del servidor no está activo. Pide a quien lleva el servidor que lo inicie.",
    "The server has not loaded this device yet. If this lasts, ask an admin to run the check.":
      "El servidor aún no ha cargado este dispositivo. Si sigue así, pide a un administrador que ejecute la comprobación.",
    "It is connected. If some pages hang while they load, set its MTU to 1280.":
      "Está conectado. Si algunas páginas se quedan cargando, pon su MTU en 1280.",
    "It was last connected {ago}. It is off or asleep, or its network blocks VPNs.":
      "Se conectó por última vez {ago}. Está apagado o en reposo, o su red bloquea las VPN.",
    "It reaches the server, but cannot connect. Its config may be damaged: make a new one.":
      "Llega al servidor, pero no consigue conectarse. Puede que su configuración esté dañada: crea una nueva.",
    "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.":
      "Este dispositivo no se ha conectado nunca, o no desde que arrancó el servidor. ¿Tiene el túnel activado? Necesita su configuración más reciente y una red que deje salir UDP hacia {endpoint}.",
    "Only {user} can decide that.": "Solo {user} puede decidirlo.",
    "Others leave through {domain}, so it cannot use an exit itself.":
      "Otros salen a internet por {domain}, así que ese dispositivo no puede usar una salida.",
    "At most {most} devices can use Tor at once.":
      "Como máximo {most} dispositivos pueden usar Tor a la vez.",
    "The file server is not answering. Try again in a minute.":
      "El servidor de archivos no responde. Vuelve a intentarlo en un minuto.",
    "This could not be put into the bin, so nothing was deleted.":
      "No se ha podido mover a la papelera, así que no se ha eliminado nada.",
    "{name} could not be restored.": "No se ha podido restaurar {name}.",
    "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.":
      "Solo un administrador, o el miembro que lo envió a la papelera, puede eliminar para siempre algo de la carpeta compartida.",
    "{name} cannot go there.": "No se puede poner {name} ahí.",
    "Something called {name} is there already.": "Ya hay algo llamado {name} ahí.",
    "{name} is locked, because someone has it open. Try again later.":
      "{name} está bloqueado porque alguien lo tiene abierto. Inténtalo más tarde.",
    "Files": "Archivos",
    "Your private folder, and one that everyone shares.": "Tu carpeta privada y otra que comparten todos.",
    "Your folder": "Tu carpeta",
    "Shared folder": "Carpeta compartida",
    "In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`.":
      "En el Explorador de archivos, haz clic derecho en **Este equipo**, elige **Conectar a unidad de red** y escribe `{url}`.",
    "In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.":
      "En el Finder, elige **Ir › Conectarse a un servidor**, escribe `{url}` y conéctate como invitado.",
    "In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.":
      "En Archivos de GNOME, abre `davs://{host}/`. En Dolphin, abre `webdavs://{host}/`.",
    "There is no such file or folder. Someone may have moved or deleted it.":
      "Ese archivo o carpeta no existe. Puede que alguien lo haya movido o eliminado.",
    "{name} cannot be the name of a file or folder. Choose a short name without a slash.":
      "{name} no puede ser el nombre de un archivo o carpeta. Elige un nombre corto y sin barras.",
    "{site} is not answering": "{site} no responde",
    "The device or the app behind it may be switched off. Try again later.":
      "Puede que el dispositivo o su app estén apagados. Inténtalo más tarde.",
    "That did not work": "No ha funcionado",
    "There is no room for this. Your storage or the server's disk is full.":
      "No hay espacio para esto. Tu almacenamiento o el disco del servidor está lleno.",
    "{site} is open to you, but does not allow this request.":
      "Tienes acceso a {site}, pero no permite esta solicitud.",
    "{site} is not open to you": "No tienes acceso a {site}",
    "Its owner or an admin has not let this device in.":
      "Su propietario o un administrador no ha dado acceso a este dispositivo.",
    "For help, ask {names}.": "Pide ayuda a {names}.",
    "For help, ask the person who gave you this address.": "Pide ayuda a quien te dio esta dirección.",
    "Back to the home page": "Volver al inicio",
    "There can be {most} open invitations of yours. Withdraw some first.":
      "Puedes tener hasta {most} invitaciones pendientes. Retira antes alguna.",
    "Give at least one name.": "Escribe al menos un nombre.",
    "That is too long for a name, or looks like a key.":
      "Es demasiado largo para un nombre, o parece una clave.",
    "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.":
      "Este enlace ha caducado, se retiró o no se copió entero. Pide uno nuevo a quien te invitó.",
    "This link has been used already. If you did not save your config, open the link again and ask for a new one.":
      "Este enlace ya se ha usado. Si no guardaste tu configuración, vuelve a abrir el enlace y pide uno nuevo.",
    "This link has not been used yet. Open it again, and follow the steps.":
      "Este enlace aún no se ha usado. Vuelve a abrirlo y sigue los pasos.",
    "Hello {name}. You are invited to {tld}, our private network.":
      "Hola, {name}. Te invitamos a {tld}, nuestra red privada.",
    "Open this link on the phone or computer that you want to connect:":
      "Abre este enlace en el teléfono o el ordenador que quieras conectar:",
    "It works once, and should be used before {day}. Please do not pass it on.":
      "Solo funciona una vez, y hay que usarlo antes del {day}. Por favor, no lo reenvíes.",
    "Install the WireGuard app: {url}": "Instala la app WireGuard: {url}",
    "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.":
      "Guarda el archivo adjunto {filename}. En WireGuard, elige importar un túnel desde un archivo y selecciónalo.",
    "Please do this before {day}. The file is your key, so do not pass it on.":
      "Por favor, hazlo antes del {day}. El archivo es tu llave, así que no lo reenvíes.",
    "Invitation for {device}": "Invitación para {device}",
    "Please do this before {day}.": "Por favor, hazlo antes del {day}.",
    "There is no invitation {name}. Check it against the list.":
      "No hay ninguna invitación {name}. Compruébalo en la lista.",
    "Install **Thunderbird**, add an account, and enter the address `{address}`.":
      "Instala **Thunderbird**, añade una cuenta y escribe la dirección `{address}`.",
    "It finds the servers by itself. If it does not, enter the settings above by hand.":
      "La app encuentra los servidores por sí sola. Si no, escribe a mano los ajustes de arriba.",
    "Some apps, such as FairEmail, refuse an address that has no dot after the @.":
      "Algunas apps, como FairEmail, rechazan las direcciones sin un punto después de la @.",
    "Mail": "Correo",
    "Write to the other members from your mail app.": "Escribe a los demás miembros desde tu app de correo.",
    "Address": "Dirección",
    "Also": "También",
    "IMAP, with TLS": "IMAP, con TLS",
    "SMTP, with TLS": "SMTP, con TLS",
    "There is no sign-in client {name}.": "No hay ningún cliente de inicio de sesión {name}.",
    "Give between one and {most} redirect URLs.": "Indica entre una y {most} URL de redirección.",
    "You have {most} sign-in clients. Remove one first.":
      "Ya tienes {most} clientes de inicio de sesión. Quita uno primero.",
    "This app is not registered for signing in. Tell whoever runs it.":
      "Esta app no está registrada para iniciar sesión. Avisa a quien la gestiona.",
    "This app gave a redirect URL that is not registered for it. Tell whoever runs it.":
      "Esta app ha indicado una URL de redirección que no tiene registrada. Avisa a quien la gestiona.",
    "This device has started too many sign-ins. Wait a minute.":
      "Este dispositivo ha intentado iniciar sesión demasiadas veces. Espera un minuto.",
    "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.":
      "{url} no es una URL de redirección. Escríbela entera, como https://blog.example/callback, con el nombre en minúsculas y sin # ni *.",
    "The redirect URL must have a name that ends in {name}.":
      "El nombre de la URL de redirección debe terminar en {name}.",
    "You have {most} records. Remove one first.": "Ya tienes {most} registros. Quita uno primero.",
    "There is no such record. Check it against the list.": "Ese registro no existe. Compruébalo en la lista.",
    "{name} cannot be the name of a record of type {type}.":
      "{name} no puede ser el nombre de un registro de tipo {type}.",
    "The value of a record of type {type} is like: {example}.":
      "El valor de un registro de tipo {type} tiene esta forma: {example}.",
    "There is no site {name}. Check it against the list.":
      "No hay ningún sitio {name}. Compruébalo en la lista.",
    "A site leads to a whole app. Leave out {path}.": "Un sitio lleva a una app entera. Quita {path}.",
    "A site leads to a device's name and a port, like pc.alice:8080.":
      "Un sitio lleva al nombre de un dispositivo y a un puerto, como pc.alice:8080.",
    "There is no device {name} here. Name one with its member, like pc.alice:8080.":
      "Aquí no hay ningún dispositivo {name}. Indica uno junto con su miembro, como pc.alice:8080.",
    "{domain} can lead only to {owner}'s devices.": "{domain} solo puede llevar a dispositivos de {owner}.",
    "A site is named like blog.alice, or for the whole community like wiki.":
      "Un sitio lleva un nombre como blog.alice, o como wiki si es para toda la comunidad.",
    "{domain} is taken. Choose another name.": "{domain} ya está en uso. Elige otro nombre.",
    "You have {most} sites. Remove one first.": "Ya tienes {most} sitios. Quita uno primero.",
    "Time": "Hora",
    "Set your clocks by the server.": "Pon tus relojes en hora con el servidor.",
    "NTP server": "Servidor NTP",
    "Install **Linphone**, and choose to use a third-party SIP account.":
      "Instala **Linphone** y elige usar una cuenta SIP propia (de terceros).",
    "Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**.":
      "Escribe el nombre de usuario `{user}` y el dominio `{tld}`, y elige el transporte **TCP**.",
    "To call a member, type their name. Your device rings only while the app is running.":
      "Para llamar a un miembro, escribe su nombre. Tu dispositivo solo suena mientras la app está en marcha.",
    "Calls": "Llamadas",
    "Call the other members by their names.": "Llama a los demás miembros usando su nombre.",
    "There is no page at this address.": "No hay ninguna página en esta dirección.",
    "What is it called?": "¿Cómo se llama?",
    "phone": "telefono",
    "Add a device": "Añadir un dispositivo",
    "Home": "Inicio",
    "A device that is with you": "Un dispositivo que tienes a mano",
    "You get a code to scan with it, or a file to import.":
      "Recibirás un código para escanear con él, o un archivo para importar.",
    "Add device": "Añadir dispositivo",
    "Exit": "Salida",
    "None": "Ninguna",
    "Send an alert when it is away": "Enviar un aviso cuando no esté conectado",
    "Alerts": "Avisos",
    "This is for a device that should always be connected, such as a NAS or a camera.":
      "Sirve para un dispositivo que siempre debe estar conectado, como un NAS o una cámara.",
    "You are told when it has not been connected for {minutes} min.":
      "Recibes un aviso cuando lleva {minutes} min sin conexión.",
    "Stop these alerts": "Dejar de enviar estos avisos",
    "Our server has a new key, so this config no longer connects.":
      "Nuestro servidor tiene una clave nueva, así que esta configuración ya no conecta.",
    "All data of {name} was downloaded.": "Se descargaron todos los datos de {name}.",
    "An admin has downloaded all data of {name}.": "Un administrador descargó todos los datos de {name}.",
    "Something was changed while this was downloaded, and may be missing here. Download it again.":
      "Algo cambió durante la descarga y puede faltar aquí. Descárgalo de nuevo.",
    "Take your data with you": "Llévate tus datos",
    "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.":
      "Un archivo zip reúne tus archivos, correo, calendarios y contactos, para importarlos en otros programas. Ocupa unos {size}.",
    "Download all my data": "Descargar todos mis datos",
    "It leaves out the bin, the shared folder and the common calendar.":
      "No incluye la papelera, la carpeta compartida ni el calendario común.",
    "All its internet traffic then leaves through that exit, or not at all.":
      "Todo su tráfico de internet pasará por esa salida, o no saldrá.",
    "Networks behind it": "Redes detrás de él",
    "Rules": "Reglas",
    "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.":
      "Solo los administradores ven esto. Un dispositivo con reglas propias deja de ser personal: no puede añadir dispositivos ni usar los servicios.",
    "Rules, internet, exit and networks": "Reglas, internet, salida y redes",
    "Save rules": "Guardar reglas",
    "the whole community": "toda la comunidad",
    "the internet": "internet",
    "It may reach {names}.": "Puede acceder a {names}.",
    "It may reach nothing but these pages.": "Solo puede acceder a estas páginas.",
    "It may not reach {names}.": "No puede acceder a {names}.",
    "An admin decided that.": "Lo decidió un administrador.",
    "Kind of device": "Tipo de dispositivo",
    "You are using this device, so it stays personal. To change that, use another of your devices.":
      "Estás usando este dispositivo, así que sigue siendo personal. Para cambiarlo, usa otro de tus dispositivos.",
    "Save the kind": "Guardar el tipo",
    "Visitors": "Visitantes",
    "This matters for a device that offers something, such as shared folders or a printer.":
      "Esto importa si el dispositivo ofrece algo, como carpetas compartidas o una impresora.",
    "Save visitors": "Guardar visitantes",
    "Who may reach it?": "¿Quién puede acceder a él?",
    "Certificate": "Certificado",
    "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.":
      "Solo lo necesitas para tener un servidor web con HTTPS en este dispositivo. Cubre el nombre del dispositivo, todos los nombres bajo él y sus direcciones.",
    "Valid until {day}. A download in the last third of its life renews it.":
      "Válido hasta el {day}. Se renueva si lo descargas en el último tercio de su vigencia.",
    "It is issued at the first download.": "Se emite con la primera descarga.",
    "Fetch it with curl": "Obtenerlo con curl",
    "Use it in {program}": "Usarlo en {program}",
    "Keep the key here, with certbot": "Mantener la clave aquí, con certbot",
    "Know your visitors, in {program}": "Identificar a tus visitantes en {program}",
    "A .p12 with a password, or RSA": "Un .p12 con contraseña, o RSA",
    "Download": "Descargar",
    "Password": "Contraseña",
    "Apple's systems and Java need one.": "Los sistemas de Apple y Java necesitan una.",
    "Kind of key": "Tipo de clave",
    "RSA, for old software": "RSA, para programas antiguos",
    "This device may now use the internet through our server, and its config does not do that yet.":
      "Este dispositivo ya puede usar internet a través de nuestro servidor, pero su configuración aún no lo hace.",
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.":
      "Este dispositivo ya no puede usar internet a través de nuestro servidor. Con su configuración actual, se queda sin internet mientras el túnel está activado.",
    "There are new networks that this device may reach, and its config does not lead there.":
      "Hay redes nuevas a las que este dispositivo puede acceder, pero su configuración no lleva a ellas.",
    "Others may now reach the internet through this device, and its config does not let them yet.":
      "Ahora otros tienen permiso para salir a internet por este dispositivo, pero su configuración aún no lo permite.",
    "The community's servers have changed, and this config does not have them all right.":
      "Los servidores de la comunidad han cambiado, y esta configuración no los tiene todos al día.",
    "New config": "Nueva configuración",
    "The present config stops working at once, so have the device with you.":
      "La configuración actual deja de funcionar al instante, así que ten el dispositivo a mano.",
    "Make a new config": "Crear nueva configuración",
    "Edit the present config": "Editar la configuración actual",
    "In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.":
      "En la app WireGuard, elige el túnel y luego Editar. Guárdalo cuando termines.",
    "Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`.":
      "Sustituye las IPs permitidas del primer par. En la app de un teléfono, pega solo lo que va después del `=`.",
    "Replace the DNS servers.": "Sustituye los servidores DNS.",
    "Add these lines to the section [Interface].": "Añade estas líneas a la sección [Interface].",
    "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.":
      "Conserva el primer par y sustituye los demás por estos. Ponle a cada uno la misma clave precompartida que al primero.",
    "Keep the first peer, and delete the others.": "Conserva el primer par y elimina los demás.",
    "I have made these changes": "Ya hice estos cambios",
    "This config is up to date.": "Esta configuración está al día.",
    "Replace the endpoint of the first peer.": "Reemplaza el extremo (Endpoint) del primer par.",
    "Set the MTU.": "Ajusta la MTU.",
    "The server does not answer on port {port}. Its operator can add that to extra_ports.":
      "El servidor no responde en el puerto {port}. Quien lo administra puede añadirlo a extra_ports.",
    "Another port": "Otro puerto",
    "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.":
      "Algunas escuelas y hoteles bloquean el puerto habitual, y otro puede pasar. Elígelo antes de ir. Donde todo el UDP está bloqueado, la app de WireGuard no puede conectar.",
    "Use this port": "Usar este puerto",
    "This config does not have the chosen port yet.": "Esta configuración aún no tiene el puerto elegido.",
    "{port}, the usual one": "{port}, el habitual",
    "This config calls our server at an earlier address or port, which may stop working.":
      "Esta configuración llama a nuestro servidor en una dirección o un puerto anterior, que puede dejar de funcionar.",
    "This config calls our server at a port where it no longer answers.":
      "Esta configuración llama a nuestro servidor en un puerto en el que ya no responde.",
    "This config has a second DNS server, which would get around its ad blocking or its exit.":
      "Esta configuración tiene un segundo servidor DNS, que eludiría su bloqueo de anuncios o su salida.",
    "At home": "En casa",
    "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.":
      "Un dispositivo que siempre está en casa llega directamente a la impresora y demás. Su configuración no lleva entonces a ninguna red doméstica por el túnel.",
    "This device never leaves home": "Este dispositivo nunca sale de casa",
    "This device stays at home, and its config still leads to a home's network through the tunnel.":
      "Este dispositivo se queda en casa, y su configuración aún lleva a una red doméstica por el túnel.",
    "Port": "Puerto",
    "Something has changed again meanwhile. Compare the lines once more.":
      "Algo ha vuelto a cambiar mientras tanto. Compara las líneas otra vez.",
    "default": "por defecto",
    "Connection": "Conexión",
    "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.":
      "Rara vez hacen falta estos ajustes. Se incluyen en la próxima configuración del dispositivo. En la actual, edita las líneas MTU, PersistentKeepalive y DNS.",
    "Save connection": "Guardar conexión",
    "If some pages hang while they load, try 1280.":
      "Si algunas páginas se quedan cargando, prueba con 1280.",
    "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.":
      "Cada cuántos segundos contacta el dispositivo con el servidor. 0 ahorra batería, pero puede que entonces los demás no lleguen al dispositivo.",
    "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.":
      "Las direcciones de otros servidores DNS, o “none”. Los nombres de la comunidad dejarán entonces de funcionar en este dispositivo.",
    "Overview": "Resumen",
    "Access": "Acceso",
    "Settings": "Ajustes",
    "{user}'s devices": "Dispositivos de {user}",
    "You are using this device. To cut it off, use another of your devices, or ask an admin.":
      "Estás usando este dispositivo. Para cortarle el acceso, usa otro de tus dispositivos o pídeselo a un administrador.",
    "Whoever has {name} can still connect with it. Nothing is cut off until you choose.":
      "Quien tenga {name} todavía puede conectarse con él. No se corta nada hasta que elijas.",
    "It may turn up again": "Puede que aparezca",
    "It cannot connect until you enable it again under Settings.":
      "No podrá conectarse hasta que vuelvas a activarlo en Ajustes.",
    "Cut it off for now": "Cortar el acceso por ahora",
    "I have a replacement": "Tengo otro que lo sustituye",
    "The old one is cut off for good. The new one gets its name, its address and its settings.":
      "El antiguo pierde el acceso para siempre. El nuevo recibe su nombre, su dirección y sus ajustes.",
    "Cut it off, and connect the new one": "Cortarlo y conectar el nuevo",
    "It is gone, or was stolen": "Se perdió del todo, o lo robaron",
    "Its config, its name, its certificates and its sites end for good.":
      "Su configuración, su nombre, sus certificados y sus sitios desaparecen para siempre.",
    "Delete {name}": "Eliminar {name}",
    "Type {name} to confirm": "Escribe {name} para confirmar",
    "The config of {name} is out of date.": "La configuración de {name} está desactualizada.",
    "Update {name}": "Actualizar {name}",
    "I lost this device": "Perdí este dispositivo",
    "Get a new config": "Obtener nueva configuración",
    "Name": "Nombre",
    "Expired": "Caducado",
    "Expires": "Caduca",
    "Added": "Añadido",
    "Connects from": "Se conecta desde",
    "The device stays connected. Certificates for the old name are revoked.":
      "El dispositivo sigue conectado. Los certificados del nombre anterior se revocan.",
    "Rename": "Cambiar nombre",
    "Owner": "Propietario",
    "An imported device can be handed to a member. It keeps its old address until it gets a new config.":
      "Un dispositivo importado se puede transferir a un miembro. Conserva su dirección anterior hasta que reciba una configuración nueva.",
    "Hand over": "Transferir",
    "Member": "Miembro",
    "Disable": "Desactivar",
    "Enable": "Activar",
    "A disabled device cannot connect. It keeps its name, address and config.":
      "Un dispositivo desactivado no puede conectarse. Conserva su nombre, su dirección y su configuración.",
    "An admin disabled it, and only an admin can enable it again.":
      "Lo desactivó un administrador, y solo un administrador puede volver a activarlo.",
    "Disable device": "Desactivar dispositivo",
    "Enable device": "Activar dispositivo",
    "Delete": "Eliminar",
    "Admin": "Admin",
    "No devices.": "No hay dispositivos.",
    "{count} more": "{count} más",
    "Addresses": "Direcciones",
    "Directory": "Directorio",
    "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.":
      "Estos son los miembros y sus dispositivos. Si tienes tu propio cortafuegos o servidor web, lo que debes permitir allí son las direcciones de cada miembro.",
    "A member, device or address": "Miembro, dispositivo o dirección",
    "These configs are out of date too: {names}":
      "Estas configuraciones también están desactualizadas: {names}",
    "Show me how": "Ver cómo",
    "Install our certificate to stop browser warnings.":
      "Instala nuestro certificado para evitar los avisos del navegador.",
    "See why": "Ver por qué",
    "Not connected yet: {names}": "Aún sin conexión: {names}",
    "Add a second device": "Añadir otro dispositivo",
    "This is the only device that can open the admin pages. Add another, in case you lose it.":
      "Este es el único dispositivo que puede abrir las páginas de administración. Añade otro, por si lo pierdes.",
    "until {day}": "hasta el {day}",
    "Hello, {name}": "Hola, {name}",
    "Welcome": "Te damos la bienvenida",
    "You are a guest of {user}.": "Estás aquí por invitación de {user}.",
    "{name} is a shared device. To change anything, {user} must use a personal one.":
      "{name} es un dispositivo compartido. Para cambiar algo, {user} debe usar uno personal.",
    "Left to set up": "Queda por hacer",
    "Services": "Servicios",
    "This device": "Este dispositivo",
    "Your devices": "Tus dispositivos",
    "Hosting": "Alojar",
    "Share an app that runs on one of your devices. Every name that ends in {name} is yours.":
      "Comparte una app que funciona en uno de tus dispositivos. Todos los nombres que terminan en {name} son tuyos.",
    "As an admin, you manage all other names too.":
      "Como administrador, también gestionas todos los demás nombres.",
    "Open this page in Safari, tap **Get the certificate**, and allow the profile.":
      "Abre esta página en Safari, toca **Obtener el certificado** y permite el perfil.",
    "In **Settings**, tap **Profile Downloaded**, then **Install**.":
      "En **Ajustes** (o Configuración), toca **Perfil descargado** y luego **Instalar**.",
    "Under **General › About › Certificate Trust Settings**, switch on our certificate.":
      "En **General › Información › Ajustes de confianza de certificados**, activa nuestro certificado.",
    "Click {profile}, and open the file. It sets up mail, calendars and contacts together.":
      "Haz clic en {profile} y abre el archivo. Configura a la vez el correo, los calendarios y los contactos.",
    "In **System Settings**, search for **profile**, and install it there.":
      "En **Ajustes del Sistema** (o Configuración del Sistema), busca **perfil** e instálalo allí.",
    "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.":
      "En **General › Información › Ajustes de confianza de certificados**, activa **{name}**. Sin este paso, no se considera de confianza.",
    "Get the certificate with the button above.": "Obtén el certificado con el botón de arriba.",
    "In **Settings**, search for **CA certificate**, and choose **Install anyway**.":
      "En **Ajustes**, busca **Certificado de CA** y elige **Instalar de todas formas**.",
    "Pick the downloaded file. Browsers then trust it; many other apps do not.":
      "Selecciona el archivo descargado. Los navegadores confiarán en él; muchas otras apps no.",
    "Get the certificate, open it, and click **Install Certificate**.":
      "Obtén el certificado, ábrelo y haz clic en **Instalar certificado**.",
    "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.":
      "Elige **Colocar todos los certificados en el siguiente almacén** y luego **Entidades de certificación raíz de confianza**.",
    "Finish, and confirm the warning.": "Finaliza y confirma el aviso.",
    "Get the certificate, and open it. That adds it to **Keychain Access**.":
      "Obtén el certificado y ábrelo. Así se añade a **Acceso a Llaveros**.",
    "Double-click **{name}** there, and unfold **Trust**.":
      "Allí, haz doble clic en **{name}** y despliega **Confiar**.",
    "Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window.":
      "En **Capa de sockets seguros (SSL)**, elige **Confiar siempre** y cierra la ventana.",
    "On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`.":
      "En Debian o Ubuntu, ejecuta `{debian}`. En Fedora o Arch, ejecuta `{fedora}`.",
    "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.":
      "Chrome y Chromium pueden tener su propia lista: impórtalo en **Configuración › Privacidad y seguridad › Seguridad › Gestionar certificados**.",
    "Get the certificate. If Firefox asks what to trust it for, go to the last step.":
      "Obtén el certificado. Si Firefox pregunta para qué confiar en él, ve al último paso.",
    "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.":
      "En **Ajustes**, busca **certificados** y elige **Ver certificados › Autoridades › Importar**.",
    "Tick **Trust this CA to identify websites**.":
      "Marca **Confiar en esta CA para identificar sitios web**.",
    "Our certificate": "Nuestro certificado",
    "Stop browser warnings": "Evitar los avisos del navegador",
    "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.":
      "Los navegadores muestran avisos en los sitios de {tld} hasta que conocen nuestro certificado. Instálalo una vez en cada dispositivo.",
    "You do not need this for names that end in {domain}, like {link}. Every browser trusts those.":
      "No lo necesitas para los nombres que terminan en {domain}, como {link}. Todos los navegadores confían en ellos.",
    "Install it": "Instalarlo",
    "Get the certificate": "Obtener el certificado",
    "Is it safe?": "¿Es seguro?",
    "Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen.":
      "Sí. Solo puede avalar los nombres que terminan en **.{tld}** y las direcciones `{ipv4}` y `{ipv6}`. Los navegadores hacen cumplir ese límite, así que no puede avalar a tu banco ni a ningún otro sitio, aunque roben su clave.",
    "This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that.":
      "Este certificado **no tiene límites**: quien tenga su clave podría avalar cualquier sitio, incluido el de tu banco. Instálalo solo si confías hasta ese punto en quienes llevan este servidor.",
    "SHA-256 fingerprint": "Huella digital SHA-256",
    "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.":
      "Tu sistema muestra una huella digital SHA-256 al instalar el certificado. Debe ser esta.",
    "Connected": "Conectado",
    "Why is it not connected?": "¿Por qué no está conectado?",
    "Decide": "Decidir",
    "An admin asks whether others may reach the internet through {domain}.":
      "Un administrador pregunta si otros pueden salir a internet por {domain}.",
    "Others can reach the internet through {domain}.": "Otros pueden salir a internet por {domain}.",
    "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.":
      "Todo lo que hagan en internet parecerá venir de tu casa, y podrían hacerte responsable de ello. También consume velocidad y datos de tu conexión.",
    "They cannot reach that device or your home network this way. You can stop at any time.":
      "Por esta vía no pueden acceder a ese dispositivo ni a la red de tu casa. Puedes dejar de compartirla cuando quieras.",
    "The device must run Linux with nftables, and needs a new config after you agree.":
      "El dispositivo debe tener Linux con nftables y necesitará una configuración nueva después de que aceptes.",
    "Yes, share it": "Sí, compartirla",
    "Stop sharing": "Dejar de compartir",
    "No, do not share it": "No, no compartirla",
    "Bin": "Papelera",
    "What is deleted stays here for 30 days.": "Lo que se elimina se queda aquí 30 días.",
    "The bin is empty.": "La papelera está vacía.",
    "Tick what you want to get back.": "Marca lo que quieras recuperar.",
    "Restore": "Restaurar",
    "Erase for good": "Eliminar para siempre",
    "Empty the bin": "Vaciar la papelera",
    "Move": "Mover",
    "New folder": "Nueva carpeta",
    "Create": "Crear",
    "To upload files here, allow scripts for this page.":
      "Para subir archivos aquí, permite los scripts en esta página.",
    "This folder is empty.": "Esta carpeta está vacía.",
    "There is room for {size} more.": "Queda espacio para {size} más.",
    "Nothing is blocked.": "No se bloquea nada.",
    "Ads and trackers are blocked.": "Se bloquean anuncios y rastreadores.",
    "An admin keeps this on.": "Un administrador lo mantiene activado.",
    "Start blocking": "Bloquear",
    "Stop blocking": "Dejar de bloquear",
    "Ad blocking": "Bloqueo de anuncios",
    "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.":
      "Si una página web o una app no funciona bien, deja de bloquear en ese dispositivo. Puede tardar unos minutos en notarse.",
    "Device": "Dispositivo",
    "State": "Estado",
    "Nothing is blocked. An admin can turn that on.":
      "No se bloquea nada. Un administrador puede activar el bloqueo.",
    "Turn it off for a device, and see what your devices look up.":
      "Desactívalo en un dispositivo y mira qué nombres consultan tus dispositivos.",
    "Choose a list": "Elegir una lista",
    "If you like, block ads and trackers for everyone.":
      "Si quieres, bloquea anuncios y rastreadores para todos.",
    "A page on another site tried to make this change. Make it from the dashboard itself.":
      "Una página de otro sitio intentó hacer este cambio. Hazlo directamente desde estas páginas.",
    "A member may ask for {most} changes a minute. Wait a minute.":
      "Un miembro puede pedir {most} cambios por minuto. Espera un minuto.",
    "Disabled": "Desactivado",
    "Imported": "Importado",
    "Guest": "Invitado",
    "Shared": "Compartido",
    "Display name": "Nombre visible",
    "It stands beside the name in lists, and can be in any script.":
      "Aparece junto al nombre en las listas y puede estar en cualquier alfabeto.",
    "Save how it is shown": "Guardar nombre visible",
    "Shown as": "Se muestra como",
    "Type {name} to confirm.": "Escribe {name} para confirmar.",
    "Search": "Buscar",
    "Nothing matches “{words}”.": "No hay resultados para “{words}”.",
    "None yet.": "Aún no hay nada.",
    "{count} devices": { one: "{count} dispositivo", other: "{count} dispositivos" },
    "{count} members": { one: "{count} miembro", other: "{count} miembros" },
    "{amount}, page {page} of {pages}": "{amount}, página {page} de {pages}",
    "Previous": "Anterior",
    "Next": "Siguiente",
    "Choose a folder": "Elige una carpeta",
    "Back to {name}": "Volver a {name}",
    "Move here": "Mover aquí",
    "To rename something, select only that.": "Para cambiar un nombre, selecciona un solo archivo o carpeta.",
    "Folders above": "Carpetas superiores",
    "Select {name}": "Seleccionar {name}",
    "Select something first.": "Primero selecciona algo.",
    "No other member can open it. If an admin downloads it, the list of recent changes says so.":
      "Ningún otro miembro puede abrirla. Si un administrador la descarga, aparece en los cambios recientes.",
    "Every member can add, change and delete things here.":
      "Aquí todos los miembros pueden añadir, cambiar y eliminar cosas.",
    "Your storage": "Tu almacenamiento",
    "Open your files on a computer": "Abre tus archivos en un ordenador",
    "Actions": "Acciones",
    "Language": "Idioma",
    "This translation was made by a language model, and may have mistakes.":
      "Esta traducción la hizo un modelo de lenguaje y puede tener errores.",
    "The backup has started.": "La copia de seguridad ha empezado.",
    "The change is saved, but not yet in force everywhere. The server keeps trying.":
      "El cambio está guardado, pero aún no se aplica en todas partes. El servidor sigue intentándolo.",
    "Skip to the content": "Saltar al contenido",
    "Main menu": "Menú principal",
    "This is a local view, as {domain}. It changes the files, and does not touch any tunnel.":
      "Esta es una vista local, como {domain}. Cambia los archivos y no toca ningún túnel.",
    "This server is a copy, for reading. Make changes at {link}.":
      "Este servidor es una copia de solo lectura. Haz los cambios en {link}.",
    "You are on {domain}": "Estás usando {domain}",
    "The internet, through our server": "Internet, a través de nuestro servidor",
    "The site {name}": "El sitio {name}",
    "Everything on {name}": "Todo lo de {name}",
    "What may the guest reach?": "¿A qué puede acceder el invitado?",
    "Type other rules": "Escribir otras reglas",
    "All that it may reach now": "Todo a lo que puede acceder ahora",
    "Everything else in the community stays closed to the guest.":
      "Todo lo demás de la comunidad queda cerrado para el invitado.",
    "Last day": "Último día",
    "Or an exact end": "O un final exacto",
    "What kind of device is it?": "¿Qué tipo de dispositivo es?",
    "Personal": "Personal",
    "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.":
      "Un teléfono u ordenador que solo usa su propietario. Actúa en su nombre, con todos los permisos de un administrador.",
    "A phone or computer that only its owner uses. It acts as its owner.":
      "Un teléfono u ordenador que solo usa su propietario. Actúa en su nombre.",
    "A TV, a server or a family computer. It uses the network, and never acts as its owner.":
      "Un televisor, un servidor o un ordenador familiar. Usa la red y nunca actúa en nombre de su propietario.",
    "A visitor's device. Its access ends on a date, and it reaches only what you tick.":
      "El dispositivo de una visita. Su acceso termina en una fecha y solo llega a lo que marques.",
    "Which members?": "¿Qué miembros?",
    "Type devices or other names": "Escribir dispositivos u otros nombres",
    "Only its owner": "Solo su propietario",
    "Its owner and some members": "Su propietario y algunos miembros",
    "Everyone in the community": "Todos en la comunidad",
    "The whole community": "Toda la comunidad",
    "All devices of {name}": "Todos los dispositivos de {name}",
    "Allow only these": "Permitir solo esto",
    "With nothing ticked, the community's default applies. A typed rule that starts with ! denies.":
      "Si no marcas nada, se aplican las reglas por defecto de la comunidad. Una regla escrita que empieza por ! deniega el acceso.",
    "Internet through the server": "Internet a través del servidor",
    "New configs then send all traffic through the tunnel.":
      "Las configuraciones nuevas enviarán todo el tráfico por el túnel.",
    "This device is not known here": "No reconocemos este dispositivo",
    "This is not open to you": "No tienes acceso a esto",
    "The server's disk has no room for this. Delete something and empty the bin, or ask an admin.":
      "El disco del servidor no tiene espacio para esto. Elimina algo y vacía la papelera, o habla con un administrador.",
    "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.":
      "Esto no cabe: usas {used} de tus {limit}. Elimina archivos o correos y vacía la papelera, o pide más espacio a un administrador.",
    "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.":
      "Esto no cabe: la carpeta compartida ocupa {used} de sus {limit}. Elimina archivos de ella y vacía la papelera, o pide más espacio a un administrador.",
    "Not found": "No encontrado",
    "Try again": "Reintentar",
    "This link does not work": "Este enlace no funciona",
    "Show more": "Mostrar más",
    "An invitation": "Una invitación",
    "The server itself": "El propio servidor",
    "An edit of the server's files": "Una edición de los archivos del servidor",
    "The server's command line": "La línea de comandos del servidor",
    "Recent changes": "Cambios recientes",
    "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.":
      "Aquí ves lo que han cambiado tus dispositivos y lo que otros han cambiado en ellos. Si no reconoces algo, pregunta a un administrador.",
    "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.":
      "En los últimos siete días, un administrador ha creado una configuración a tu nombre para: {names}. Si no lo esperabas, pregúntale.",
    "Hooks": "Hooks",
    "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}":
      "Comandos para su próxima configuración, que wg-quick ejecuta en él como root. Los teléfonos no los admiten. Puedes usar estas variables: {names}",
    "Edit the hooks": "Editar los hooks",
    "Save hooks": "Guardar hooks",
    "Your invitation": "Tu invitación",
    "Welcome, {name}": "Te damos la bienvenida, {name}",
    "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.":
      "Estos pasos te conectan a {tld}, una red privada. Son para este tipo de dispositivo: {device}.",
    "Steps for another device:": "Pasos para otro dispositivo:",
    "invited": "invitado",
    "joined, not connected yet": "se unió, aún sin conexión",
    "connected": "conectado",
    "expired": "caducado",
    "asks for help": "pide ayuda",
    "Open the device, and make a new config.":
      "Abre la página del dispositivo y crea una configuración nueva.",
    "New link": "Nuevo enlace",
    "Withdraw": "Retirar",
    "Clear": "Quitar",
    "QR code of the link for {device}": "Código QR del enlace para {device}",
    "Copy the link": "Copiar el enlace",
    "Send this link": "Envía este enlace",
    "Send these {count} links": { one: "Envía {count} enlace", other: "Envía estos {count} enlaces" },
    "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.":
      "Envía cada mensaje en privado, o pide que escaneen su código con la cámara de un teléfono. Cada enlace se muestra solo ahora. Si se pierde, crea uno nuevo.",
    "A link for your next device": "Un enlace para tu próximo dispositivo",
    "Open the link on that device, and it leads you through the steps. It becomes a personal device.":
      "Abre el enlace en ese dispositivo y te guiará paso a paso. Será un dispositivo personal.",
    "Make a link": "Crear un enlace",
    "That device's name": "Nombre de ese dispositivo",
    "See the invitations": "Ver las invitaciones",
    "Someone has lost the config for {names}, and asks for help.":
      "Alguien ha perdido la configuración de {names} y pide ayuda.",
    "Invite people": "Invitar a gente",
    "You are the only member so far.": "Por ahora eres el único miembro.",
    "Shares": "Comparte",
    "Nothing yet": "Nada todavía",
    "Install their certificate to open their sites without a warning. It can vouch only for {tld}.":
      "Instala su certificado para abrir sus sitios sin avisos. Solo puede avalar {tld}.",
    "Their certificate is not offered here, because it could vouch for other names too.":
      "Su certificado no se ofrece aquí porque también podría avalar otros nombres.",
    "Linked communities": "Comunidades vinculadas",
    "Your name": "Tu nombre",
    "Your mail address": "Tu dirección de correo",
    "Your role": "Tu rol",
    "Not an admin": "No eres admin",
    "Sign in to {name}?": "¿Iniciar sesión en {name}?",
    "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.":
      "La app te reconocerá cada vez que vuelvas. Durante 30 días, también podrá consultar si sigues siendo miembro.",
    "It will also be told": "También recibirá estos datos",
    "Sign in": "Iniciar sesión",
    "You cannot sign in to {name} from this device. Ask whoever runs it to let you in.":
      "No puedes iniciar sesión en {name} desde este dispositivo. Pide acceso a quien gestiona la app.",
    "Back to the app": "Volver a la app",
    "Redirect URL": "URL de redirección",
    "The app's manual names it. Put a space between several.":
      "Aparece en el manual de la app. Si hay varias, sepáralas con espacios.",
    "Who may sign in?": "¿Quién puede iniciar sesión?",
    "Client's name": "Nombre del cliente",
    "Sign-in for apps": "Inicio de sesión para apps",
    "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.":
      "Si una app admite OpenID Connect, sus visitantes pueden iniciar sesión sin contraseña. Añade aquí un cliente para ella.",
    "Client": "Cliente",
    "No clients yet.": "Aún no hay clientes.",
    "New client": "Nuevo cliente",
    "Add client": "Añadir cliente",
    "Copy the secret now. It is shown only this once.": "Copia el secreto ahora. Se muestra solo esta vez.",
    "Enter these in the app": "Pon estos datos en la app",
    "The app must also trust our certificate.": "La app también debe confiar en nuestro certificado.",
    "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.":
      "Por Tor. Oculta tu dirección, pero no te da anonimato como el Navegador Tor. Puede que las llamadas y los juegos no funcionen.",
    "Through {user}'s home, where one can see which sites are visited.":
      "Por la casa de {user}, donde se puede ver qué páginas web se visitan.",
    "Through a linked community.": "Por una comunidad vinculada.",
    "Through a VPN provider.": "Por un proveedor de VPN.",
    "It works.": "Funciona.",
    "It does not work right now.": "Ahora mismo no funciona.",
    "Others can reach the internet through this device.":
      "Otros pueden salir a internet por este dispositivo.",
    "Share your internet connection?": "¿Compartir tu conexión a internet?",
    "Where does it reach the internet?": "¿Por dónde sale a internet?",
    "Save": "Guardar",
    "New secret": "Nuevo secreto",
    "The old secret stops working at once.": "El secreto anterior deja de funcionar al instante.",
    "Make a new secret": "Crear un secreto nuevo",
    "Nobody can sign in to the app through this client any more.":
      "Ya nadie podrá iniciar sesión en la app con este cliente.",
    "Remove client": "Quitar cliente",
    "There is nothing here. Check that the link was copied whole.":
      "Aquí no hay nada. Comprueba que el enlace se copió entero.",
    "The server has a problem just now. Your link still works, so try again later.":
      "El servidor tiene un problema en este momento. Tu enlace sigue siendo válido, así que inténtalo más tarde.",
    "Names that your devices looked up": "Nombres que consultaron tus dispositivos",
    "No other member sees these, and they are not saved to disk. Reload for the newest.":
      "Ningún otro miembro los ve, y no se guardan en disco. Recarga la página para ver los más recientes.",
    "The server keeps no list of them. An admin can turn that on.":
      "El servidor no guarda una lista de ellos. Un administrador puede activarla.",
    "Remove": "Quitar",
    "DNS records": "Registros DNS",
    "These are for experts. Your devices and sites have their names already.":
      "Son para expertos. Tus dispositivos y sitios ya tienen sus nombres.",
    "Type": "Tipo",
    "Value": "Valor",
    "No records yet.": "Aún no hay registros.",
    "Add a record": "Añadir un registro",
    "Add record": "Añadir registro",
    "Record's name": "Nombre del registro",
    "Your storage is nearly full. Once it is full, you get no more mail and cannot add files.":
      "Tu almacenamiento está casi lleno. Cuando se llene, no recibirás más correo ni podrás añadir archivos.",
    "Put these settings into your apps. Where an app asks for a password, type anything.":
      "Pon estos ajustes en tus apps. Si una app pide contraseña, escribe cualquier cosa.",
    "No service is on for you.": "No tienes ningún servicio activado.",
    "Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together.":
      "Abre esta página en Safari y toca {profile}. El perfil configura a la vez el correo, los calendarios y los contactos.",
    "Install our certificate first, or the apps will not connect.":
      "Instala primero nuestro certificado, o las apps no se conectarán.",
    "Get the profile": "Obtener el perfil",
    "{used} in use": "{used} en uso",
    "{used} of {limit} in use": "{used} de {limit} en uso",
    "Set up your apps": "Configura tus apps",
    "From {user}": "De {user}",
    "For the whole community": "Para toda la comunidad",
    "Sites": "Sitios",
    "Which device runs the app?": "¿En qué dispositivo funciona la app?",
    "The app's port": "Puerto de la app",
    "The number after the colon in the app's own address.":
      "El número que va tras los dos puntos en la dirección de la propia app.",
    "Who may visit?": "¿Quién puede visitarlo?",
    "Only through the site": "Solo a través del sitio",
    "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.":
      "Nadie puede saltarse el sitio e ir directo al puerto de la app, ni siquiera tus otros dispositivos. Ese puerto sigue cerrado si se elimina el sitio.",
    "Or another device and port": "U otro dispositivo y puerto",
    "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.":
      "La app recibe el nombre de su visitante en la cabecera Remote-User. Solo debe fiarse de ella si viene de {address}.",
    "Edit": "Editar",
    "Site's name": "Nombre del sitio",
    "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.":
      "Un sitio le da a una app un nombre y un candado, y la pone en la página de inicio de todos los que pueden visitarla.",
    "Site": "Sitio",
    "Leads to": "Lleva a",
    "No sites yet.": "Aún no hay sitios.",
    "Add site": "Añadir sitio",
    "Save site": "Guardar sitio",
    "The name stops working. The app itself runs on.":
      "El nombre deja de funcionar. La app en sí sigue en marcha.",
    "Remove site": "Quitar sitio",
    "This server does not record usage.": "Este servidor no registra el uso de datos.",
    "Last seen": "Última conexión",
    "Removed": "Quitado",
    "All devices": "Todos los dispositivos",
    "Show the figures": "Mostrar las cifras",
    "Download for a spreadsheet": "Descargar como hoja de cálculo",
    "Usage": "Uso de datos",
    "The server cannot find your data. Its disk may not be connected. This service waits until it is back.":
      "El servidor no encuentra tus datos. Puede que su disco no esté conectado. Este servicio espera hasta que vuelva.",
    "A path would become too long with this. Choose shorter names, or fewer folders within each other.":
      "Con esto, una ruta sería demasiado larga. Elige nombres más cortos o menos carpetas unas dentro de otras.",
    "The server cannot write to its disk just now, so nothing was changed. Tell an admin.":
      "El servidor no puede escribir en su disco ahora mismo, así que no se cambió nada. Avisa a un administrador.",
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.":
      "No se guardó porque alguien movió o eliminó su ubicación durante la subida. Súbelo de nuevo.",
    "So does the earlier version of a file that is saved again.":
      "También la versión anterior de un archivo que se vuelve a guardar.",
    "Closed ports": "Puertos cerrados",
    "Open port {port}": "Abrir el puerto {port}",
    "Port {port} is reached only through the site {name}.":
      "Al puerto {port} solo se llega a través del sitio {name}.",
    "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.":
      "El puerto {port} sigue cerrado, aunque su sitio ya no existe. Si lo abres, los visitantes de este dispositivo llegarán a la app sin iniciar sesión antes.",
    "{name} is not a closed port.": "{name} no es un puerto cerrado.",
    "The site {name} keeps this port closed. Change that site first.":
      "El sitio {name} mantiene cerrado este puerto. Cambia primero ese sitio.",
    "There is no invitation for {name} to renew.": "No hay ninguna invitación de {name} que renovar.",
    "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.":
      "Los miembros de {tld} no pueden iniciar sesión, porque el inicio de sesión está en el dominio público, que no pueden resolver.",
    "Members of {tld} can sign in once an admin shares {rule} with that link.":
      "Los miembros de {tld} podrán iniciar sesión cuando un admin comparta {rule} con ese enlace.",
    "The sign-in client {name} was added.": "Se añadió el cliente de inicio de sesión {name}.",
    "The sign-in client {name} was changed.": "Se cambió el cliente de inicio de sesión {name}.",
    "The sign-in client {name} got a new secret.":
      "El cliente de inicio de sesión {name} recibió un secreto nuevo.",
    "Nobody can sign in through {name} until its app has the new secret.":
      "Nadie podrá iniciar sesión con {name} hasta que su app tenga el secreto nuevo.",
    "The sign-in client {name} was removed.": "Se quitó el cliente de inicio de sesión {name}.",
    "Open {name}": "Abrir {name}",
    "Everyone may visit {site}, but not everyone may sign in through its client {name}.":
      "Todos pueden visitar {site}, pero no todos pueden iniciar sesión con su cliente {name}.",
    "These may visit {site}, but may not sign in through its client {name}: {names}":
      "Pueden visitar {site}, pero no iniciar sesión con su cliente {name}: {names}",
    "The sign-in client {name} will be removed, and nobody can sign in through it any more.":
      "Se quitará el cliente {name} y nadie podrá iniciar sesión con él.",
    "The sign-in client {name} now leads back to {url}. Tell its app so.":
      "El cliente {name} ahora vuelve a {url}. Indícalo en su app.",
    "{url} would send the sign-in over plain HTTP. Use https.":
      "{url} enviaría el inicio de sesión por HTTP sin cifrar. Usa https.",
    "A certificate was issued for {name}.": "Se emitió un certificado para {name}.",
    "A certificate of {name} was revoked.": "Se revocó un certificado de {name}.",
    "{name} has records already that rule this one out. Choose another name.":
      "{name} ya tiene registros incompatibles con este. Elige otro nombre.",
    "The {type} record {name} was added.": "Se añadió el registro {type} {name}.",
    "The {type} record {name} was removed.": "Se quitó el registro {type} {name}.",
    "The {type} record {name} will be removed.": "Se quitará el registro {type} {name}.",
    "A DNS record was removed, as the new name would have made it too long.":
      "Se quitó un registro DNS, porque con el nombre nuevo sería demasiado largo.",
    "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.":
      "Esto obtiene un certificado para {name}. Cualquiera puede leer ese nombre en los registros públicos de certificados.",
    "{name} leads to the same app, so its audience gets in too.":
      "{name} lleva a la misma app, así que sus visitantes también entran.",
    "The site {name} was changed.": "Se cambió el sitio {name}.",
    "The site {name} was added.": "Se añadió el sitio {name}.",
    "The site {name} was removed.": "Se quitó el sitio {name}.",
    "The site {name} will be removed, and nobody can visit it any more.":
      "Se quitará el sitio {name} y nadie podrá visitarlo.",
    "Port {port} of {domain} stays closed until you open it.":
      "El puerto {port} de {domain} sigue cerrado hasta que lo abras.",
    "Who may reach {name} was changed.": "Se cambió quién puede acceder a {name}.",
    "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.":
      "La regla {rule} de {names} se queda en ese puerto. Si se refería al sitio, nombra el sitio en su lugar.",
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.":
      "Los visitantes de {domain} accederán directamente a la app del puerto {port}, sin iniciar sesión.",
    "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.":
      "El puerto {port} de {domain} vuelve a ser accesible sin el sitio. Detén la app si no lo quieres.",
    "Port {port} of {domain} was opened.": "Se abrió el puerto {port} de {domain}.",
    "An admin asked whether others may reach the internet through {domain}.":
      "Un admin preguntó si otros pueden salir a internet por {domain}.",
    "Others cannot reach the internet through {domain}.": "Otros no pueden salir a internet por {domain}.",
    "The exit {name} will be removed, with its keys.": "Se quitará la salida {name}, con sus claves.",
    "The exit {name} went with its device. Devices that used it have no internet until they get another.":
      "La salida {name} desapareció con su dispositivo. Los que la usaban no tienen internet hasta que reciban otra.",
    "{name} became a member.": "{name} se hizo miembro.",
    "The device {name} was added.": "Se añadió el dispositivo {name}.",
    "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.":
      "{domain} existe y nunca se conectó. Recibe una clave nueva, y su configuración anterior ya no funciona.",
    "The link that was made for {name} will stop working.":
      "El enlace creado para {name} dejará de funcionar.",
    "The earlier link for {name} no longer works.": "El enlace anterior para {name} ya no funciona.",
    "An invitation was made for {name}.": "Se creó una invitación para {name}.",
    "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.":
      "{url} aún no tiene un certificado válido, así que los enlaces no se abren. Un admin puede ver el motivo en «Check».",
    "The invitation was used already, so {name} stays. To shut it out, remove that device.":
      "La invitación ya se usó, así que {name} se queda. Para dejarlo fuera, elimina ese dispositivo.",
    "The invitation for {name} no longer works.": "La invitación para {name} ya no funciona.",
    "The invitation for {name} is off the list.": "La invitación para {name} ya no está en la lista.",
    "The invitation for {name} will stop working.": "La invitación para {name} dejará de funcionar.",
    "{name} connected for the first time.": "{name} se conectó por primera vez.",
    "The {field} holds a line break or another control character. Remove it.":
      "El campo «{field}» contiene un salto de línea u otro carácter de control. Quítalo.",
    "{name} holds a control character, or more than 8,000 characters.":
      "{name} contiene un carácter de control o más de 8000 caracteres.",
    "{name} has the unknown variable {typed}. Known are: {names}.":
      "{name} tiene la variable desconocida {typed}. Se conocen: {names}.",
    "{number}m means minutes. For months, write {number}mo.":
      "{number}m significa minutos. Para meses, escribe {number}mo.",
    "{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.":
      "{typed} no es una regla. Escríbela como nas.bob o nas.bob:445/tcp.",
    "{name} is disabled. Enable that member first.": "{name} está desactivado. Activa primero a ese miembro.",
    "{domain} is disabled or has expired, so a new config would not connect.":
      "{domain} está desactivado o caducó, así que una configuración nueva no conectaría.",
    "The device {name} was removed.": "Se eliminó el dispositivo {name}.",
    "{name} was enabled, and can connect again.": "{name} se activó y puede conectarse de nuevo.",
    "The visit of {name} has ended.": "La visita de {name} ha terminado.",
    "{name} was disabled, and is shut out.": "{name} se desactivó y no puede conectarse.",
    "The limits of {name} were changed.": "Se cambiaron los límites de {name}.",
    "What {name} may reach was changed.": "Se cambió a qué puede acceder {name}.",
    "{name} was renamed to {other}.": "{name} ahora se llama {other}.",
    "The name that is shown for {name} was changed.": "Se cambió el nombre que se muestra para {name}.",
    "{name} is now an admin.": "{name} ahora es admin.",
    "{name} is no longer an admin.": "{name} ya no es admin.",
    "{name} needs a change in its own config for this.":
      "Para esto, {name} necesita un cambio en su propia configuración.",
    "{name} was removed, with all their devices.": "Se eliminó a {name}, con todos sus dispositivos.",
    "{name} will be deleted. Its config will never work again.":
      "Se eliminará {name}. Su configuración no volverá a funcionar.",
    "The present config of {name} will stop working.":
      "La configuración actual de {name} dejará de funcionar.",
    "{name} will be cut off at once.": "{name} se desconectará de inmediato.",
    "{name} will belong to {user}.": "{name} pasará a ser de {user}.",
    "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.":
      "No quedaban números nuevos, así que {what} se asigna otra vez. Se retiró el {time}: revisa los cortafuegos que aún lo permitan.",
    "{domain} moves from {old} to {address}.": "{domain} pasa de {old} a {address}.",
    "{name} got a new config.": "{name} recibió una configuración nueva.",
    "Tell your guest to switch the tunnel off when the visit ends, or no website will open for them.":
      "Dile a tu invitado que apague el túnel al terminar la visita, o no se le abrirá ninguna web.",
    "{name} is a guest until {time}.": "{name} es invitado hasta el {time}.",
    "{name} is now a shared device.": "{name} ahora es un dispositivo compartido.",
    "{name} is now a personal device.": "{name} ahora es un dispositivo personal.",
    "{name} was handed to {user}.": "{name} se entregó a {user}.",
    "{name} may now use the internet through the server.":
      "{name} ahora puede usar internet a través del servidor.",
    "{name} may no longer use the internet through the server.":
      "{name} ya no puede usar internet a través del servidor.",
    "{name} now reaches the internet through the exit {exit}.":
      "{name} ahora sale a internet por la salida {exit}.",
    "{name} no longer uses an exit.": "{name} ya no usa ninguna salida.",
    "Ad blocking was turned off for {name}.": "Se desactivó el bloqueo de anuncios para {name}.",
    "Ad blocking was turned on for {name}.": "Se activó el bloqueo de anuncios para {name}.",
    "The settings for the next config of {name} were changed.":
      "Se cambiaron los ajustes de la próxima configuración de {name}.",
    "The config of {name} was marked as up to date.": "La configuración de {name} se marcó como actualizada.",
    "{name} was changed.": "Se cambió {name}.",
    "bash cannot read {name}: {message}.": "bash no puede leer {name}: {message}.",
    "These rules of {name} were dropped: {rules}": "Se quitaron estas reglas de {name}: {rules}",
    "{typed} is not a network like 192.168.1.0/24.": "{typed} no es una red como 192.168.1.0/24.",
    "{typed} overlaps {range}, which is in use here.": "{typed} se solapa con {range}, que ya se usa aquí.",
    "{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.":
      "{domain} debe reenviar a {ranges}. Las configuraciones antiguas lo necesitan en sus AllowedIPs.",
    "{name} is like that already.": "{name} ya está así.",
    "{name} does not act as its owner until you make it personal.":
      "{name} no actúa como su dueño hasta que lo hagas personal.",
    "{domain} stays limited while it has an expiry or rules.":
      "{domain} sigue limitado mientras tenga caducidad o reglas.",
    "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.":
      "Para cambiar la configuración en uso, edita el túnel en la app WireGuard o consigue una nueva.",
    "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.":
      "Esta comunidad se restauró de una copia del {time}. Si {name} añadió dispositivos después, {address} pudo ser uno de ellos.",
    "In addresses, {typed} is written {name}.": "En las direcciones, {typed} se escribe {name}.",
    "{name} was added.": "Se añadió {name}.",
    "{name} was removed.": "Se quitó {name}.",
    "Devices that it has added": "Dispositivos que ha añadido",
    "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.":
      "Recibieron su configuración a través de este dispositivo y siguen conectados si se desconecta. Desconecta los que no reconozcas.",
    "This was sent twice, and was done only once.": "Esto se envió dos veces y se hizo solo una.",
    "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.":
      "El servidor se reinició o esta página llevaba mucho abierta, así que ahora no se hizo nada. Si aún hace falta, envíalo otra vez.",
    "Nothing had to be changed.": "No hubo que cambiar nada.",
    "What you sent was done, but its answer did not reach you.":
      "Lo que enviaste se hizo, pero la respuesta no te llegó.",
    "Show the answer": "Mostrar la respuesta",
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.":
      "Ya se hizo. Lo que se mostró es secreto y no se vuelve a mostrar. Si lo perdiste, crea uno nuevo.",
    "A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.":
      "Una duración como 12h o una hora como 2027-03-01 18:00. Los días y horas son los de {zone}.",
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.":
      "Algo falló en el servidor. Mira si aun así se hizo y avisa a un admin.",
    "Are you sure?": "¿Seguro?",
    "{name}: port": "{name}: puerto",
    "Total": "Total",
    "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.":
      "Solo se cuenta lo que pasa por el túnel, no adónde va. Los días son los de {zone}.",
    "Earlier version, replaced at {time}": "Versión anterior, reemplazada a las {time}",
    "Put here by {name}": "Lo puso aquí {name}",
    "What is in the bin counts against the quota, until you empty the bin.":
      "Lo que está en la papelera cuenta para la cuota hasta que la vacíes.",
    "{name}, in the bin since {time}, will be erased. Nobody can bring it back.":
      "{name}, en la papelera desde el {time}, se eliminará. Nadie podrá recuperarlo.",
    "Erased for good: {amount}.": "Eliminados para siempre: {amount}.",
    "Restored to {place}: {names}.": "Restaurado en {place}: {names}.",
    "What others have put into the bin from the shared folder stays there.":
      "Lo que otros pusieron en la papelera desde la carpeta compartida se queda ahí.",
    "The folder {name} was made.": "Se creó la carpeta {name}.",
    "Moved to {place}: {names}.": "Movido a {place}: {names}.",
    "Moved to the bin, for 30 days: {names}.": "Movido a la papelera, por 30 días: {names}.",
    "Select all on this page": "Seleccionar todo en esta página",
    "Select all": "Seleccionar todo",
    "Select all on every page ({amount})": "Seleccionar todo en todas las páginas ({amount})",
    "Something was added or removed here meanwhile, so nothing was done. Select again.":
      "Mientras tanto se añadió o quitó algo aquí, así que no se hizo nada. Selecciona otra vez.",
    "{names}: {reason}": "{names}: {reason}",
    "This did not work for {failed} of {all}, which are still where they were.":
      "No funcionó con {failed} de {all}, que siguen donde estaban.",
    "The bin takes up {size}.": "La papelera ocupa {size}.",
    "Blocked by {names}": "Bloqueado por {names}",
    "Blocked by an admin": "Bloqueado por un admin",
    "Allow": "Permitir",
    "Show all": "Mostrar todo",
    "Show only what is blocked": "Mostrar solo lo bloqueado",
    "An admin can allow a blocked name for everyone.":
      "Un admin puede permitir para todos un nombre bloqueado.",
    "{name} is no longer blocked, for anyone. It can take a few minutes to show.":
      "{name} ya no está bloqueado para nadie. Puede tardar unos minutos en notarse.",
    "End the visit now": "Terminar la visita ahora",
    "Its visit has ended, so a new config would not connect.":
      "Su visita terminó, así que una configuración nueva no conectaría.",
    "Choose a later day": "Elegir un día posterior",
    "It is disabled. A new config enables it again.":
      "Está desactivado. Una configuración nueva lo activa otra vez.",
    "That folder had been renamed, moved or deleted, so it was made again.":
      "Esa carpeta se había renombrado, movido o eliminado, así que se creó de nuevo.",
    "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.":
      "{domain} ya está en uso. Elige otro nombre. Si es ese mismo dispositivo, obtén una configuración nueva en su página.",
    "What the app speaks": "Protocolo de la aplicación",
    "{address} is in no network behind a device here. An admin can add that network on the device's page.":
      "{address} no está en ninguna red detrás de un dispositivo de aquí. Un administrador puede añadir esa red en la página del dispositivo.",
    "A port in a network behind a device cannot be closed. Turn off “Only through the site”.":
      "No se puede cerrar un puerto de una red situada detrás de un dispositivo. Desactiva «Solo a través del sitio».",
    "The site leads nowhere just now. Check its device, and the network behind that.":
      "Ahora mismo el sitio no lleva a ninguna parte. Revisa su dispositivo y la red que hay detrás.",
    "This port speaks {protocol}. Let the site lead to {target}.":
      "Este puerto habla {protocol}. Haz que el sitio lleve a {target}.",
    "Something listens on port {port} of {name}, but it does not answer as a web app does.":
      "Algo escucha en el puerto {port} de {name}, pero no responde como una aplicación web.",
    "Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.":
      "Nada escucha en el puerto {port} de {name}. Inicia la aplicación y haz que escuche en {address}.",
    "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.":
      "{name} no responde. Puede que esté apagado o sin conectar, o que su cortafuegos bloquee el puerto {port}.",
    "Import calendars and contacts": "Importar calendarios y contactos",
    "Import": "Importar",
    "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.":
      "Expórtalos desde Google, Apple, Outlook o Thunderbird y elige aquí ese archivo. No se cambia nada de lo que ya tienes.",
    "The exported file": "El archivo exportado",
    "It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes.":
      "Termina en .ics, .vcf o .zip y puede tener 50 MB. Uno grande tarda unos minutos.",
    "Put the events into everyone's calendar": "Poner los eventos en el calendario de todos",
    "Events imported: {events}. Contacts imported: {contacts}.":
      "Eventos importados: {events}. Contactos importados: {contacts}.",
    "Here already, and left as they are: {amount}.": "Ya estaban y quedan como están: {amount}.",
    "Not imported: {names}.": "No se importó: {names}.",
    "One of its dates cannot be read.": "No se puede leer una de sus fechas.",
    "Its rule for repeating cannot be read.": "No se puede leer su regla de repetición.",
    "It repeats more than 96 times a day.": "Se repite más de 96 veces al día.",
    "An earlier one in the file has the same ID.": "Otro anterior en el archivo tiene el mismo ID.",
    "It is cut off before its end.": "Está cortado antes de su final.",
    "It is not an event, a task, a note or a contact.":
      "No es un evento, una tarea, una nota ni un contacto.",
    "It cannot be read.": "No se puede leer.",
    "The calendars are not answering. Try again in a minute. Nothing is imported twice.":
      "Los calendarios no responden. Inténtalo de nuevo en un minuto. Nada se importa dos veces.",
    "This holds more than 100 MB. Import its files one by one.":
      "Contiene más de 100 MB. Importa sus archivos uno a uno.",
    "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.":
      "Thunderbird tiene su propia lista de certificados. Descarga {certificate}. En **Ajustes › Privacidad y seguridad › Administrar certificados › Autoridades**, elige **Importar** y marca **Confiar en esta CA para identificar sitios web**.",
    "It is an app on a phone or a desktop, and has no secret":
      "Es una aplicación de móvil o de escritorio y no tiene secreto",
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.":
      "Solo se pueden leer archivos .ics y .vcf. En Outlook, selecciona los contactos y reenvíalos como tarjetas de presentación para obtener archivos .vcf.",
    "You had contacts of these names already, and now have both: {names}.":
      "Ya tenías contactos con estos nombres y ahora tienes ambos: {names}.",
  },
};
