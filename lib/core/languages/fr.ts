// French. Made by a language model, and not checked by a native speaker.
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Catalogue = {
  common: {
    "Copied": "Copié",
    "Could not copy": "Copie impossible",
    "Copy {what}": "Copier {what}",
    "Online": "En ligne",
    "Seen {ago}": "Vu {ago}",
    "Not connected": "Non connecté",
    "Received": "Reçu",
    "Sent": "Envoyé",
  },
  script: {
    "More options": "Plus d’options",
    "Connected. {domain} is online.": "Connecté. {domain} est en ligne.",
    "Waiting for it to connect…": "En attente de sa connexion…",
    "These commands will run as root on the device. Read them before you download.":
      "Ces commandes seront exécutées en tant que root sur l’appareil. Lisez-les avant de télécharger.",
    "This config is too long for a QR code. Use the file.":
      "Cette configuration est trop longue pour un code QR. Utilisez le fichier.",
    "QR code of the config for {domain}": "Code QR de la configuration de {domain}",
    "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.":
      "Les applis pour téléphone n’acceptent pas les hooks, il n’y a donc pas de code QR. Utilisez le fichier avec wg-quick.",
    "On a phone, scan the code with the WireGuard app. On a computer, import the file.":
      "Sur un téléphone, scannez le code avec l’appli WireGuard. Sur un ordinateur, importez le fichier.",
    "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.":
      "L’accès prend fin le {time}. Désactivez alors le tunnel dans WireGuard, sinon les pages web ne s’ouvriront plus.",
    "Download {filename}": "Télécharger {filename}",
    "Copy": "Copier",
    "A message to send with the file": "Un message à envoyer avec le fichier",
    "Copy the message": "Copier le message",
    "Show as text": "Afficher en texte",
    "If this page is on that same phone, use the file.":
      "Si cette page est ouverte sur ce même téléphone, utilisez le fichier.",
    "On that device, open `{url}` in a browser.": "Sur cet appareil, ouvrez `{url}` dans un navigateur.",
    "Nothing has been saved or connected for {names}. A config cannot be shown again.":
      "Rien n’a été enregistré ni connecté pour {names}. Une configuration ne peut pas être réaffichée.",
    "Discard and leave": "Abandonner et quitter",
    "Save or scan first. A config cannot be shown again.":
      "Enregistrez ou scannez d’abord. Une configuration ne peut pas être réaffichée.",
    "Done": "Terminé",
    "Connect {domain}": "Connecter {domain}",
    "Connect {count} devices": { one: "Connecter {count} appareil", other: "Connecter {count} appareils" },
    "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.":
      "Cette configuration est la clé de l’appareil. Elle ne s’affiche qu’une fois : gardez cette page ouverte jusqu’à ce qu’elle soit utilisée ou enregistrée.",
    "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.":
      "Chaque configuration est la clé d’un appareil. Elles ne s’affichent qu’une fois : gardez cette page ouverte jusqu’à ce qu’elles soient utilisées ou enregistrées.",
    "If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same.":
      "Si votre navigateur bloque un téléchargement jugé non sécurisé, ouvrez sa liste de téléchargements et choisissez **Conserver**. Il vous avertit parce que cette page n’a pas de cadenas. Le tunnel la chiffre tout de même.",
    "Download all as a zip": "Tout télécharger en zip",
    "Print a sheet": "Imprimer une fiche",
    "Print a sheet for each": "Imprimer une fiche pour chacun",
    "Step by step": "Pas à pas",
    "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.":
      "Nous avons noté que vous avez besoin d’aide. Cela s’affiche sur la page d’accueil de la personne qui vous a envoyé l’invitation. Vous pouvez aussi la prévenir.",
    "A device has connected with this link. If that was not you, or you have lost your config, ask for help.":
      "Un appareil s’est connecté avec ce lien. Si ce n’était pas vous, ou si vous avez perdu votre configuration, demandez de l’aide.",
    "This link has been used. If you did not save the file, or cannot find it, you need a new link.":
      "Ce lien a déjà servi. Si vous n’avez pas enregistré le fichier ou ne le retrouvez pas, il vous faut un nouveau lien.",
    "Ask for help": "Demander de l’aide",
    "Ask for a new link": "Demander un nouveau lien",
    "The server did not answer. Check your connection, and try again.":
      "Le serveur n’a pas répondu. Vérifiez votre connexion et réessayez.",
    "Install WireGuard": "Installez WireGuard",
    "This free app connects you. Come back to this page when you have it.":
      "Cette appli gratuite vous connecte. Revenez sur cette page une fois qu’elle est installée.",
    "Import your config": "Importez votre configuration",
    "Your config is a small file that works as your key.":
      "Votre configuration est un petit fichier qui vous sert de clé.",
    "Download it again": "La télécharger à nouveau",
    "Download my config": "Télécharger ma configuration",
    "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.":
      "Si cette page s’est ouverte dans une messagerie, ouvrez-la d’abord dans votre navigateur. Les messageries n’enregistrent pas toujours les fichiers.",
    "Use this on a phone instead": "L’utiliser plutôt sur un téléphone",
    "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.":
      "Installez WireGuard sur le téléphone, touchez + et scannez ce code. La configuration ne vaut que pour un seul appareil.",
    "QR code of your config": "Code QR de votre configuration",
    "Open your home page": "Ouvrez votre page d’accueil",
    "You are connected.": "La connexion est établie.",
    "Waiting for you to switch it on…": "Il ne reste qu’à l’activer…",
    "Not connected yet.": "Pas encore de connexion.",
    "Continue": "Continuer",
    "This opens only while WireGuard is switched on.": "Cette page ne s’ouvre que si WireGuard est activé.",
    "Measuring…": "Mesure en cours…",
    "{down} Mbit/s down, {up} Mbit/s up": "{down} Mbit/s en réception, {up} Mbit/s en envoi",
    "Test the speed to the server": "Tester le débit vers le serveur",
    "To check this browser, open {link}. If no warning comes, it has the certificate.":
      "Pour vérifier ce navigateur, ouvrez {link}. Si aucun avertissement n’apparaît, il a le certificat.",
    "**This browser has our certificate.** There is nothing more to do here.":
      "**Ce navigateur a notre certificat.** Il n’y a rien d’autre à faire ici.",
    "**This browser does not have our certificate yet.** Follow the steps below, then restart it.":
      "**Ce navigateur n’a pas encore notre certificat.** Suivez les étapes ci-dessous, puis redémarrez-le.",
    "Check again": "Vérifier à nouveau",
    "It could not be sent. Check your connection, and try again.":
      "L’envoi a échoué. Vérifiez votre connexion et réessayez.",
    "Upload": "Envoyer",
    "These were not uploaded:": "Ces fichiers n’ont pas été envoyés :",
    "Try these again": "Les renvoyer",
    "iPhone or iPad": "iPhone ou iPad",
    "Get WireGuard from the App Store": "Obtenir WireGuard sur l’App Store",
    "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.":
      "Ouvrez WireGuard, touchez +, choisissez « Créer à partir d’un code QR » et visez le code avec l’appareil photo.",
    "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.":
      "Ouvrez WireGuard, touchez +, choisissez « Créer depuis un fichier ou une archive » et sélectionnez {file} dans Téléchargements.",
    "Allow the VPN when you are asked, and turn on the switch beside {name}.":
      "Autorisez le VPN quand on vous le demande, puis activez l’interrupteur à côté de {name}.",
    "Android phone": "Téléphone Android",
    "Get WireGuard from Google Play": "Obtenir WireGuard sur Google Play",
    "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.":
      "Ouvrez WireGuard, touchez +, choisissez « Créer avec un scan de QR code » et visez le code avec l’appareil photo.",
    "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.":
      "Ouvrez WireGuard, touchez +, choisissez « Importer depuis un fichier ou une archive » et sélectionnez {file} dans Téléchargements.",
    "Turn on the switch beside {name}, and allow the VPN when you are asked.":
      "Activez l’interrupteur à côté de {name}, puis autorisez le VPN quand on vous le demande.",
    "Windows PC": "PC Windows",
    "Get WireGuard from wireguard.com": "Obtenir WireGuard sur wireguard.com",
    "Open WireGuard, click “Import tunnel(s) from file”, and pick {file}.":
      "Ouvrez WireGuard, cliquez sur « Importer le(s) tunnel(s) à partir du fichier » et sélectionnez {file}.",
    "Click “Activate”.": "Cliquez sur « Activer ».",
    "Mac": "Mac",
    "Allow the VPN when you are asked, and click “Activate”.":
      "Autorisez le VPN quand on vous le demande, puis cliquez sur « Activer ».",
    "Linux PC": "PC Linux",
    "Get WireGuard from your distribution": "Obtenir WireGuard via votre distribution",
    "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.":
      "Installez aussi `openresolv` si la commande `resolvconf` n’existe pas. Exécutez ensuite `sudo install -m 600 {file} /etc/wireguard/`.",
    "Run `sudo systemctl enable --now wg-quick@{name}`.":
      "Exécutez `sudo systemctl enable --now wg-quick@{name}`.",
    "Yes, do it": "Oui, le faire",
    "I have it on paper": "Je l’ai sur papier",
    "Uploaded: {amount}.": "Envoyés : {amount}.",
    "Here already, and not uploaded again: {amount}.": "Déjà présents, et pas renvoyés : {amount}.",
    "This link was withdrawn. If the home page does not open, ask the person who invited you.":
      "Ce lien a été retiré. Si la page d’accueil ne s’ouvre pas, demandez à la personne qui vous a invité.",
    "The device that used this link has connected. Any other device needs a link of its own.":
      "L’appareil qui a utilisé ce lien s’est connecté. Tout autre appareil a besoin de son propre lien.",
    "Cancel": "Annuler",
  },
  server: {
    "There is no member or device {name}. Check the spelling.":
      "Aucun membre ni appareil ne s’appelle {name}. Vérifiez l’orthographe.",
    '{domain} has expired. Give it a later expiry, or "never".':
      '{domain} a expiré. Donnez-lui une date d’expiration plus tardive, ou "never".',
    "You can open your own devices and sites to a guest. For {name}, ask an admin.":
      "Vous pouvez ouvrir vos propres appareils et sites à un invité. Pour {name}, demandez à un administrateur.",
    "An admin decided what {domain} may reach, so only an admin can change that.":
      "Un administrateur a décidé à quoi {domain} peut accéder, donc seul un administrateur peut le modifier.",
    "A guest needs a last day. Choose a date.":
      "Il faut un dernier jour pour un invité. Choisissez une date.",
    "{domain} got a new config a moment ago, and that one is still valid.":
      "{domain} vient de recevoir une nouvelle configuration, qui est toujours valable.",
    "{domain} is taken by a site, a service or a server. Choose another name.":
      "{domain} est déjà pris par un site, un service ou un serveur. Choisissez un autre nom.",
    "{domain} is taken by a DNS record. Remove that, or choose another name.":
      "{domain} est déjà pris par un enregistrement DNS. Retirez celui-ci, ou choisissez un autre nom.",
    "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.":
      "La plage {range} de {user} est pleine : elle peut contenir {most} appareils, et il reste de la place pour {free}. Supprimez d’abord un appareil.",
    "There is no member {name}. Check the spelling, or add them first.":
      "Aucun membre ne s’appelle {name}. Vérifiez l’orthographe, ou ajoutez-le d’abord.",
    "There is no device {name}. Check the spelling against the list.":
      "Aucun appareil ne s’appelle {name}. Vérifiez l’orthographe dans la liste.",
    "The name holds a line break, a control character or a mark that reverses text. Remove it.":
      "Le nom contient un saut de ligne, un caractère de contrôle ou une marque qui inverse le texte. Retirez ce caractère.",
    "A display name has at most {most} characters. Shorten it.":
      "Un nom affiché compte au plus {most} caractères. Raccourcissez-le.",
    "An admin decided what {domain} may reach, so only an admin can give it more time.":
      "Un administrateur a décidé à quoi {domain} peut accéder, donc seul un administrateur peut prolonger son accès.",
    "An admin decided what {domain} may reach, so only an admin can enable it again.":
      "Un administrateur a décidé à quoi {domain} peut accéder, donc seul un administrateur peut le réactiver.",
    "Install the WireGuard app from the App Store or from Google Play.":
      "Installez l’appli WireGuard depuis l’App Store ou Google Play.",
    "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.":
      "Ouvrez-la, touchez +, choisissez de scanner un code QR et visez ce code avec l’appareil photo. Nommez le tunnel {name}.",
    "Switch the tunnel on, and allow the VPN when you are asked.":
      "Activez le tunnel, puis autorisez le VPN quand on vous le demande.",
    "Open {url} in your browser.": "Ouvrez {url} dans votre navigateur.",
    "The code is your key, so destroy this sheet afterwards.":
      "Le code est votre clé : détruisez cette fiche ensuite.",
    "{name} is too long: a name has at most 63 characters.":
      "{name} est trop long : un nom compte au plus 63 caractères.",
    "The name is empty: use at least one letter or digit.":
      "Le nom est vide : utilisez au moins une lettre ou un chiffre.",
    "{name} cannot be a name: use at least one letter or digit.":
      "{name} ne peut pas être un nom : utilisez au moins une lettre ou un chiffre.",
    "{name} names no device: write it like phone.bob or phone.bob.{tld}.":
      "{name} ne désigne aucun appareil : écrivez-le sous la forme phone.bob ou phone.bob.{tld}.",
    "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.":
      "{address} n’est pas un appareil de {tld}. Activez votre tunnel {tld} dans WireGuard, ou demandez une configuration à un administrateur.",
    "An admin has disabled {user}, with all their devices. Ask an admin.":
      "Un administrateur a désactivé {user}, avec tous ses appareils. Adressez-vous à un administrateur.",
    "{domain} expired at {time}. Ask {user} or an admin to bring it back.":
      "{domain} a expiré le {time}. Demandez à {user} ou à un administrateur de le réactiver.",
    "{domain} is disabled. Ask {user} or an admin to bring it back.":
      "{domain} est désactivé. Demandez à {user} ou à un administrateur de le réactiver.",
    "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.":
      "{domain} est un appareil limité : les invités et les appareils partagés ne peuvent pas faire cela. Utilisez l’un de vos appareils personnels.",
    "Only an admin may do this. Ask one of the admins, who are marked in the directory.":
      "Seul un administrateur peut faire cela. Demandez à l’un d’eux : ils sont signalés dans l’annuaire.",
    "Only {user} or an admin may manage {user}'s devices.":
      "Il faut être {user} ou un administrateur pour gérer les appareils de {user}.",
    "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.":
      "Vous ne pouvez pas couper ni limiter l’accès de {domain} pendant que vous l’utilisez. Prenez un autre appareil, ou demandez à un administrateur.",
    "An admin has locked the DNS filter on for all of {name}'s devices.":
      "Un administrateur impose le filtre DNS sur tous les appareils de {name}.",
    "Your names end in {user}.{tld}. Only an admin can add a name for the whole community.":
      "Vos noms se terminent par {user}.{tld}. Seul un administrateur peut ajouter un nom pour toute la communauté.",
    "That did not work. Show this message to an admin: {message}":
      "Cela n’a pas fonctionné. Montrez ce message à un administrateur : {message}",
    "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.":
      "La date d’expiration {typed} peut commencer par le jour ou par le mois. Mettez l’année en premier, comme 2027-03-01.",
    "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.":
      "La date d’expiration {typed} peut commencer par le jour ou par l’année. Écrivez l’année en entier, comme 2027-03-01.",
    "The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never.":
      "L’expiration {typed} n’est ni une date comme 2027-03-01, ni une durée comme 30d ou 12h, ni never.",
    "The expiry {typed} is in the past. To cut a device off now, disable it.":
      "La date d’expiration {typed} est passée. Pour couper l’accès d’un appareil maintenant, désactivez-le.",
    "{field} must be a whole number from {least} to {most}, not {typed}.":
      "{field} doit être un nombre entier de {least} à {most}, et non {typed}.",
    'dns must be up to 8 IP addresses, or "none", not {typed}.':
      'dns doit contenir au plus 8 adresses IP, ou "none", et non {typed}.',
    "In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`.":
      "Dans **Thunderbird**, choisissez **Nouvel agenda › Sur le réseau**. Saisissez `{user}` et `{url}`.",
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.":
      "Pour les contacts, ouvrez le carnet d’adresses et choisissez **Ajouter un carnet d’adresses CardDAV**. Saisissez-y la même chose.",
    "Calendars and contacts": "Agendas et contacts",
    "Keep them in step on all your devices.": "Synchronisez-les sur tous vos appareils.",
    "Install **DAVx⁵**, from F-Droid or Google Play.": "Installez **DAVx⁵** depuis F-Droid ou Google Play.",
    "Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`.":
      "Ajoutez un compte et choisissez **Connexion avec une URL et un nom d’utilisateur**. Saisissez `{url}` et `{user}`.",
    "Tick the calendars and address books that you want. They then appear in your usual apps.":
      "Cochez les agendas et les carnets d’adresses souhaités. Ils apparaissent ensuite dans vos applis habituelles.",
    "Server": "Serveur",
    "Calendar": "Agenda",
    "Contacts": "Contacts",
    "Everyone's calendar": "Agenda commun",
    "Address book of the members": "Carnet d’adresses des membres",
    "User name": "Nom d’utilisateur",
    "DHCP": "DHCP",
    "Addresses, names and ad blocking for the hosts on the server's LAN.":
      "Adresses, noms et blocage des publicités pour les appareils du réseau local du serveur.",
    "It expired on {day}. Give it a later expiry.":
      "Il a expiré le {day}. Donnez-lui une date d’expiration plus tardive.",
    "It is disabled. Enable it.": "Il est désactivé. Activez-le.",
    "The server's tunnel is not up. Ask whoever runs the server to start it.":
      "Le tunnel du serveur n’est pas actif. Demandez à la personne qui gère le serveur de le démarrer.",
    "The server has not loaded this device yet. If this lasts, ask an admin to run the check.":
      "Le serveur n’a pas encore chargé cet appareil. Si cela dure, demandez à un administrateur de lancer la vérification.",
    "It is connected. If some pages hang while they load, set its MTU to 1280.":
      "Il est connecté. Si certaines pages se bloquent au chargement, réglez son MTU sur 1280.",
    "It was last connected {ago}. It is off or asleep, or its network blocks VPNs.":
      "Il s’est connecté pour la dernière fois {ago}. Il est éteint ou en veille, ou son réseau bloque les VPN.",
    "It reaches the server, but cannot connect. Its config may be damaged: make a new one.":
      "Il atteint le serveur, mais n’arrive pas à se connecter. Sa configuration est peut-être abîmée : créez-en une nouvelle.",
    "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.":
      "Cet appareil ne s’est pas encore connecté, ou pas depuis le démarrage du serveur. Son tunnel est-il activé ? Il lui faut sa dernière configuration et un réseau qui laisse sortir l’UDP vers {endpoint}.",
    "Only {user} can decide that.": "Il faut être {user} pour en décider.",
    "Others leave through {domain}, so it cannot use an exit itself.":
      "D’autres accèdent à internet par {domain}, donc cet appareil ne peut pas lui-même utiliser une sortie.",
    "At most {most} devices can use Tor at once.":
      "Au plus {most} appareils peuvent utiliser Tor en même temps.",
    "The file server is not answering. Try again in a minute.":
      "Le serveur de fichiers ne répond pas. Réessayez dans une minute.",
    "This could not be put into the bin, so nothing was deleted.":
      "La mise à la corbeille a échoué, donc rien n’a été supprimé.",
    "{name} could not be restored.": "Impossible de restaurer {name}.",
    "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.":
      "Seul un administrateur, ou le membre qui l’a mis à la corbeille, peut supprimer définitivement un élément du dossier partagé.",
    "{name} cannot go there.": "Impossible de placer {name} à cet endroit.",
    "Something called {name} is there already.": "Un élément nommé {name} s’y trouve déjà.",
    "{name} is locked, because someone has it open. Try again later.":
      "{name} est verrouillé, car quelqu’un l’a ouvert. Réessayez plus tard.",
    "Files": "Fichiers",
    "Your private folder, and one that everyone shares.": "Votre dossier privé, et un dossier commun à tous.",
    "Your folder": "Votre dossier",
    "Shared folder": "Dossier partagé",
    "In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`.":
      "Dans l’Explorateur de fichiers, faites un clic droit sur **Ce PC**, choisissez **Connecter un lecteur réseau** et saisissez `{url}`.",
    "In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.":
      "Dans le Finder, choisissez **Aller › Se connecter au serveur**, saisissez `{url}` et connectez-vous en tant qu’invité.",
    "In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.":
      "Dans Fichiers de GNOME, ouvrez `davs://{host}/`. Dans Dolphin, ouvrez `webdavs://{host}/`.",
    "There is no such file or folder. Someone may have moved or deleted it.":
      "Ce fichier ou dossier n’existe pas. Quelqu’un l’a peut-être déplacé ou supprimé.",
    "{name} cannot be the name of a file or folder. Choose a short name without a slash.":
      "{name} ne peut pas être le nom d’un fichier ou d’un dossier. Choisissez un nom court, sans barre oblique.",
    "{site} is not answering": "{site} ne répond pas",
    "The device or the app behind it may be switched off. Try again later.":
      "L’appareil ou son appli est peut-être à l’arrêt. Réessayez plus tard.",
    "That did not work": "Cela n’a pas fonctionné",
    "There is no room for this. Your storage or the server's disk is full.":
      "Il n’y a pas assez de place. Votre espace de stockage ou le disque du serveur est plein.",
    "{site} is open to you, but does not allow this request.":
      "Vous avez accès à {site}, mais il n’autorise pas cette requête.",
    "{site} is not open to you": "Vous n’avez pas accès à {site}",
    "Its owner or an admin has not let this device in.":
      "Son propriétaire ou un administrateur n’a pas autorisé cet appareil.",
    "For help, ask {names}.": "Demandez de l’aide à {names}.",
    "For help, ask the person who gave you this address.":
      "Demandez de l’aide à la personne qui vous a donné cette adresse.",
    "Back to the home page": "Retour à l’accueil",
    "There can be {most} open invitations of yours. Withdraw some first.":
      "Vous pouvez avoir au plus {most} invitations en attente. Révoquez-en d’abord quelques-unes.",
    "Give at least one name.": "Indiquez au moins un nom.",
    "That is too long for a name, or looks like a key.":
      "C’est trop long pour un nom, ou cela ressemble à une clé.",
    "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.":
      "Ce lien a expiré, a été révoqué ou n’a pas été copié en entier. Demandez-en un nouveau à la personne qui vous l’a envoyé.",
    "This link has been used already. If you did not save your config, open the link again and ask for a new one.":
      "Ce lien a déjà servi. Si vous n’avez pas enregistré votre configuration, rouvrez le lien et demandez-en un nouveau.",
    "This link has not been used yet. Open it again, and follow the steps.":
      "Ce lien n’a pas encore servi. Rouvrez-le et suivez les étapes.",
    "Hello {name}. You are invited to {tld}, our private network.":
      "Bonjour {name}. Nous vous invitons à rejoindre {tld}, notre réseau privé.",
    "Open this link on the phone or computer that you want to connect:":
      "Ouvrez ce lien sur le téléphone ou l’ordinateur que vous voulez connecter :",
    "It works once, and should be used before {day}. Please do not pass it on.":
      "Il ne fonctionne qu’une fois, et doit être utilisé avant le {day}. Merci de ne pas le transmettre.",
    "Install the WireGuard app: {url}": "Installez l’appli WireGuard : {url}",
    "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.":
      "Enregistrez le fichier joint {filename}. Dans WireGuard, choisissez d’importer un tunnel depuis un fichier, puis sélectionnez-le.",
    "Please do this before {day}. The file is your key, so do not pass it on.":
      "Merci de le faire avant le {day}. Le fichier est votre clé : ne le transmettez pas.",
    "Invitation for {device}": "Invitation pour {device}",
    "Please do this before {day}.": "Merci de le faire avant le {day}.",
    "There is no invitation {name}. Check it against the list.":
      "Il n’y a pas d’invitation {name}. Vérifiez dans la liste.",
    "Install **Thunderbird**, add an account, and enter the address `{address}`.":
      "Installez **Thunderbird**, ajoutez un compte et saisissez l’adresse `{address}`.",
    "It finds the servers by itself. If it does not, enter the settings above by hand.":
      "L’appli trouve les serveurs toute seule. Sinon, saisissez à la main les réglages ci-dessus.",
    "Some apps, such as FairEmail, refuse an address that has no dot after the @.":
      "Certaines applis, comme FairEmail, refusent une adresse sans point après le @.",
    "Mail": "E-mail",
    "Write to the other members from your mail app.":
      "Écrivez aux autres membres depuis votre appli d’e-mail.",
    "Address": "Adresse",
    "Also": "Aussi",
    "IMAP, with TLS": "IMAP, avec TLS",
    "SMTP, with TLS": "SMTP, avec TLS",
    "There is no sign-in client {name}.": "Aucun client de connexion ne s’appelle {name}.",
    "Give between one and {most} redirect URLs.": "Indiquez entre une et {most} URL de redirection.",
    "You have {most} sign-in clients. Remove one first.":
      "Vous avez déjà {most} clients de connexion. Retirez-en d’abord un.",
    "This app is not registered for signing in. Tell whoever runs it.":
      "Cette appli n’est pas enregistrée pour la connexion. Prévenez la personne qui s’en occupe.",
    "This app gave a redirect URL that is not registered for it. Tell whoever runs it.":
      "Cette appli a fourni une URL de redirection qui n’est pas enregistrée pour elle. Prévenez la personne qui s’en occupe.",
    "This device has started too many sign-ins. Wait a minute.":
      "Cet appareil a lancé trop de demandes de connexion. Patientez une minute.",
    "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.":
      "{url} n’est pas une URL de redirection. Indiquez-la en entier, comme https://blog.example/callback, avec un nom en minuscules et sans # ni *.",
    "The redirect URL must have a name that ends in {name}.":
      "Le nom dans l’URL de redirection doit se terminer par {name}.",
    "You have {most} records. Remove one first.":
      "Vous avez déjà {most} enregistrements. Retirez-en d’abord un.",
    "There is no such record. Check it against the list.":
      "Cet enregistrement n’existe pas. Vérifiez dans la liste.",
    "{name} cannot be the name of a record of type {type}.":
      "{name} ne peut pas être le nom d’un enregistrement de type {type}.",
    "The value of a record of type {type} is like: {example}.":
      "La valeur d’un enregistrement de type {type} ressemble à ceci : {example}.",
    "There is no site {name}. Check it against the list.":
      "Il n’y a pas de site {name}. Vérifiez dans la liste.",
    "A site leads to a whole app. Leave out {path}.": "Un site mène à une appli entière. Enlevez {path}.",
    "A site leads to a device's name and a port, like pc.alice:8080.":
      "Un site mène à un nom d’appareil et à un port, comme pc.alice:8080.",
    "There is no device {name} here. Name one with its member, like pc.alice:8080.":
      "Il n’y a pas d’appareil {name} ici. Indiquez-en un avec son membre, comme pc.alice:8080.",
    "{domain} can lead only to {owner}'s devices.": "{domain} ne peut mener qu’aux appareils de {owner}.",
    "A site is named like blog.alice, or for the whole community like wiki.":
      "Un site porte un nom comme blog.alice, ou comme wiki s’il est pour toute la communauté.",
    "{domain} is taken. Choose another name.": "{domain} est déjà pris. Choisissez un autre nom.",
    "You have {most} sites. Remove one first.": "Vous avez déjà {most} sites. Retirez-en d’abord un.",
    "Time": "Heure",
    "Set your clocks by the server.": "Réglez vos horloges sur le serveur.",
    "NTP server": "Serveur NTP",
    "Install **Linphone**, and choose to use a third-party SIP account.":
      "Installez **Linphone** et choisissez d’utiliser votre propre compte SIP (compte tiers).",
    "Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**.":
      "Saisissez le nom d’utilisateur `{user}` et le domaine `{tld}`, puis choisissez le transport **TCP**.",
    "To call a member, type their name. Your device rings only while the app is running.":
      "Pour appeler un membre, tapez son nom. Votre appareil ne sonne que si l’appli est en marche.",
    "Calls": "Appels",
    "Call the other members by their names.": "Appelez les autres membres en tapant leur nom.",
    "There is no page at this address.": "Il n’y a pas de page à cette adresse.",
    "What is it called?": "Comment s’appelle-t-il ?",
    "phone": "telephone",
    "Add a device": "Ajouter un appareil",
    "Home": "Accueil",
    "A device that is with you": "Un appareil que vous avez sous la main",
    "You get a code to scan with it, or a file to import.":
      "Vous recevez un code à scanner avec l’appareil, ou un fichier à importer.",
    "Add device": "Ajouter l’appareil",
    "Exit": "Sortie",
    "None": "Aucune",
    "Send an alert when it is away": "Envoyer une alerte quand il est absent",
    "Alerts": "Alertes",
    "This is for a device that should always be connected, such as a NAS or a camera.":
      "C’est utile pour un appareil qui doit toujours être connecté, comme un NAS ou une caméra.",
    "You are told when it has not been connected for {minutes} min.":
      "Vous recevez une alerte après {minutes} min sans connexion.",
    "Stop these alerts": "Arrêter ces alertes",
    "Our server has a new key, so this config no longer connects.":
      "Notre serveur a une nouvelle clé, donc cette configuration ne se connecte plus.",
    "All data of {name} was downloaded.": "Toutes les données de {name} ont été téléchargées.",
    "An admin has downloaded all data of {name}.":
      "Un administrateur a téléchargé toutes les données de {name}.",
    "Something was changed while this was downloaded, and may be missing here. Download it again.":
      "Quelque chose a changé pendant le téléchargement et peut manquer ici. Téléchargez à nouveau.",
    "Take your data with you": "Emporter vos données",
    "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.":
      "Un fichier zip contient vos fichiers, votre courrier, vos agendas et vos contacts, à importer dans d’autres programmes. Il fait environ {size}.",
    "Download all my data": "Télécharger toutes mes données",
    "It leaves out the bin, the shared folder and the common calendar.":
      "Il ne contient ni la corbeille, ni le dossier partagé, ni l’agenda commun.",
    "All its internet traffic then leaves through that exit, or not at all.":
      "Tout son trafic internet passe alors par cette sortie, ou ne sort pas du tout.",
    "Networks behind it": "Réseaux derrière lui",
    "Rules": "Règles",
    "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.":
      "Seuls les administrateurs voient ceci. Un appareil qui a ses propres règles n’est plus personnel : il ne peut ni ajouter d’appareils ni utiliser les services.",
    "Rules, internet, exit and networks": "Règles, internet, sortie et réseaux",
    "Save rules": "Enregistrer les règles",
    "the whole community": "toute la communauté",
    "the internet": "internet",
    "It may reach {names}.": "Il peut accéder à {names}.",
    "It may reach nothing but these pages.": "Il ne peut accéder qu’à ces pages.",
    "It may not reach {names}.": "Il ne peut pas accéder à {names}.",
    "An admin decided that.": "C’est un administrateur qui l’a décidé.",
    "Kind of device": "Type d’appareil",
    "You are using this device, so it stays personal. To change that, use another of your devices.":
      "Vous utilisez cet appareil, il reste donc personnel. Pour changer cela, prenez un autre de vos appareils.",
    "Save the kind": "Enregistrer le type",
    "Visitors": "Visiteurs",
    "This matters for a device that offers something, such as shared folders or a printer.":
      "C’est utile pour un appareil qui propose quelque chose, comme des dossiers partagés ou une imprimante.",
    "Save visitors": "Enregistrer les visiteurs",
    "Who may reach it?": "Qui peut y accéder ?",
    "Certificate": "Certificat",
    "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.":
      "Il ne sert qu’à faire tourner un serveur web en HTTPS sur cet appareil. Il couvre le nom de l’appareil, tous les noms qui en dépendent et ses adresses.",
    "Valid until {day}. A download in the last third of its life renews it.":
      "Valable jusqu’au {day}. Le télécharger dans le dernier tiers de sa validité le renouvelle.",
    "It is issued at the first download.": "Il est émis au premier téléchargement.",
    "Fetch it with curl": "Le récupérer avec curl",
    "Use it in {program}": "L’utiliser dans {program}",
    "Keep the key here, with certbot": "Garder la clé ici, avec certbot",
    "Know your visitors, in {program}": "Identifier vos visiteurs dans {program}",
    "A .p12 with a password, or RSA": "Un .p12 avec mot de passe, ou RSA",
    "Download": "Télécharger",
    "Password": "Mot de passe",
    "Apple's systems and Java need one.": "Les systèmes d’Apple et Java en exigent un.",
    "Kind of key": "Type de clé",
    "RSA, for old software": "RSA, pour les anciens logiciels",
    "This device may now use the internet through our server, and its config does not do that yet.":
      "Cet appareil peut maintenant accéder à internet par notre serveur, mais sa configuration ne le fait pas encore.",
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.":
      "Cet appareil ne peut plus accéder à internet par notre serveur. Avec sa configuration actuelle, il n’a pas internet tant que le tunnel est activé.",
    "There are new networks that this device may reach, and its config does not lead there.":
      "Cet appareil a le droit d’accéder à de nouveaux réseaux, mais sa configuration n’y mène pas.",
    "Others may now reach the internet through this device, and its config does not let them yet.":
      "D’autres ont maintenant le droit d’accéder à internet par cet appareil, mais sa configuration ne le permet pas encore.",
    "The community's servers have changed, and this config does not have them all right.":
      "Les serveurs de la communauté ont changé, et ils ne sont pas tous à jour dans cette configuration.",
    "New config": "Nouvelle configuration",
    "The present config stops working at once, so have the device with you.":
      "La configuration actuelle cesse aussitôt de fonctionner : ayez l’appareil sous la main.",
    "Make a new config": "Créer une configuration",
    "Edit the present config": "Modifier la configuration actuelle",
    "In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.":
      "Dans l’appli WireGuard, choisissez le tunnel, puis Modifier. Enregistrez quand vous avez fini.",
    "Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`.":
      "Remplacez les adresses IP autorisées du premier pair. Dans l’appli d’un téléphone, ne collez que ce qui suit le `=`.",
    "Replace the DNS servers.": "Remplacez les serveurs DNS.",
    "Add these lines to the section [Interface].": "Ajoutez ces lignes à la section [Interface].",
    "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.":
      "Gardez le premier pair et remplacez les autres par ceux-ci. Donnez à chacun la même clé pré-partagée qu’au premier.",
    "Keep the first peer, and delete the others.": "Gardez le premier pair et supprimez les autres.",
    "I have made these changes": "J’ai fait ces modifications",
    "This config is up to date.": "Cette configuration est à jour.",
    "Replace the endpoint of the first peer.":
      "Remplacez le point de terminaison (Endpoint) du premier pair.",
    "Set the MTU.": "Réglez la MTU.",
    "The server does not answer on port {port}. Its operator can add that to extra_ports.":
      "Le serveur ne répond pas sur le port {port}. La personne qui le gère peut l’ajouter à extra_ports.",
    "Another port": "Un autre port",
    "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.":
      "Certaines écoles et certains hôtels bloquent le port habituel, et un autre peut passer. Choisissez-le avant d’y aller. Là où tout l’UDP est bloqué, l’app WireGuard ne peut pas se connecter.",
    "Use this port": "Utiliser ce port",
    "This config does not have the chosen port yet.": "Cette configuration n’a pas encore le port choisi.",
    "{port}, the usual one": "{port}, le port habituel",
    "This config calls our server at an earlier address or port, which may stop working.":
      "Cette configuration appelle notre serveur à une ancienne adresse ou sur un ancien port, qui peut cesser de fonctionner.",
    "This config calls our server at a port where it no longer answers.":
      "Cette configuration appelle notre serveur sur un port où il ne répond plus.",
    "This config has a second DNS server, which would get around its ad blocking or its exit.":
      "Cette configuration a un second serveur DNS, qui contournerait son blocage des publicités ou sa sortie.",
    "At home": "À la maison",
    "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.":
      "Un appareil qui reste toujours à la maison joint directement l’imprimante et le reste. Sa configuration ne mène alors à aucun réseau domestique par le tunnel.",
    "This device never leaves home": "Cet appareil ne quitte jamais la maison",
    "This device stays at home, and its config still leads to a home's network through the tunnel.":
      "Cet appareil reste à la maison, et sa configuration mène encore à un réseau domestique par le tunnel.",
    "Port": "Port",
    "Something has changed again meanwhile. Compare the lines once more.":
      "Quelque chose a encore changé entre-temps. Comparez les lignes une nouvelle fois.",
    "default": "par défaut",
    "Connection": "Connexion",
    "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.":
      "Ces réglages servent rarement. Ils iront dans la prochaine configuration de l’appareil. Dans l’actuelle, modifiez les lignes MTU, PersistentKeepalive et DNS.",
    "Save connection": "Enregistrer la connexion",
    "If some pages hang while they load, try 1280.":
      "Si certaines pages se bloquent au chargement, essayez 1280.",
    "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.":
      "L’intervalle, en secondes, auquel l’appareil contacte le serveur. 0 économise la batterie, mais les autres risquent alors de ne plus joindre l’appareil.",
    "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.":
      "Les adresses d’autres serveurs DNS, ou « none ». Les noms de la communauté ne fonctionneront alors plus sur cet appareil.",
    "Overview": "Aperçu",
    "Access": "Accès",
    "Settings": "Réglages",
    "{user}'s devices": "Appareils de {user}",
    "You are using this device. To cut it off, use another of your devices, or ask an admin.":
      "Vous utilisez cet appareil. Pour couper son accès, prenez un autre de vos appareils, ou demandez à un administrateur.",
    "Whoever has {name} can still connect with it. Nothing is cut off until you choose.":
      "La personne qui a {name} peut encore se connecter avec. Rien n’est coupé tant que vous n’avez pas choisi.",
    "It may turn up again": "Je vais peut-être le retrouver",
    "It cannot connect until you enable it again under Settings.":
      "Il ne pourra pas se connecter tant que vous ne l’aurez pas réactivé dans Réglages.",
    "Cut it off for now": "Couper l’accès pour l’instant",
    "I have a replacement": "J’ai un appareil de remplacement",
    "The old one is cut off for good. The new one gets its name, its address and its settings.":
      "L’ancien perd son accès pour de bon. Le nouveau reprend son nom, son adresse et ses réglages.",
    "Cut it off, and connect the new one": "Le couper et connecter le nouveau",
    "It is gone, or was stolen": "Il est perdu pour de bon, ou volé",
    "Its config, its name, its certificates and its sites end for good.":
      "Sa configuration, son nom, ses certificats et ses sites disparaissent pour de bon.",
    "Delete {name}": "Supprimer {name}",
    "Type {name} to confirm": "Saisissez {name} pour confirmer",
    "The config of {name} is out of date.": "La configuration de {name} n’est plus à jour.",
    "Update {name}": "Mettre à jour {name}",
    "I lost this device": "J’ai perdu cet appareil",
    "Get a new config": "Obtenir une nouvelle configuration",
    "Name": "Nom",
    "Expired": "Expiré",
    "Expires": "Expire",
    "Added": "Ajouté",
    "Connects from": "Se connecte depuis",
    "The device stays connected. Certificates for the old name are revoked.":
      "L’appareil reste connecté. Les certificats de l’ancien nom sont révoqués.",
    "Rename": "Renommer",
    "Owner": "Propriétaire",
    "An imported device can be handed to a member. It keeps its old address until it gets a new config.":
      "Un appareil importé peut être transféré à un membre. Il garde son ancienne adresse jusqu’à ce qu’il reçoive une nouvelle configuration.",
    "Hand over": "Transférer",
    "Member": "Membre",
    "Disable": "Désactiver",
    "Enable": "Activer",
    "A disabled device cannot connect. It keeps its name, address and config.":
      "Un appareil désactivé ne peut pas se connecter. Il garde son nom, son adresse et sa configuration.",
    "An admin disabled it, and only an admin can enable it again.":
      "Un administrateur l’a désactivé, et seul un administrateur peut le réactiver.",
    "Disable device": "Désactiver l’appareil",
    "Enable device": "Activer l’appareil",
    "Delete": "Supprimer",
    "Admin": "Admin",
    "No devices.": "Aucun appareil.",
    "{count} more": "{count} de plus",
    "Addresses": "Adresses",
    "Directory": "Annuaire",
    "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.":
      "Voici les membres et leurs appareils. Si vous avez votre propre pare-feu ou serveur web, ce sont les adresses d’un membre qu’il faut y autoriser.",
    "A member, device or address": "Membre, appareil ou adresse",
    "These configs are out of date too: {names}": "Ces configurations ne sont plus à jour non plus : {names}",
    "Show me how": "Voir comment",
    "Install our certificate to stop browser warnings.":
      "Installez notre certificat pour éviter les avertissements du navigateur.",
    "See why": "Voir pourquoi",
    "Not connected yet: {names}": "Pas encore de connexion : {names}",
    "Add a second device": "Ajouter un autre appareil",
    "This is the only device that can open the admin pages. Add another, in case you lose it.":
      "C’est le seul appareil qui peut ouvrir les pages d’administration. Ajoutez-en un autre, au cas où vous le perdriez.",
    "until {day}": "jusqu’au {day}",
    "Hello, {name}": "Bonjour, {name}",
    "Welcome": "Bienvenue",
    "You are a guest of {user}.": "Vous êtes ici à l’invitation de {user}.",
    "{name} is a shared device. To change anything, {user} must use a personal one.":
      "{name} est un appareil partagé. Pour modifier quoi que ce soit, {user} doit utiliser un appareil personnel.",
    "Left to set up": "Reste à faire",
    "Services": "Services",
    "This device": "Cet appareil",
    "Your devices": "Vos appareils",
    "Hosting": "Héberger",
    "Share an app that runs on one of your devices. Every name that ends in {name} is yours.":
      "Partagez une appli qui tourne sur l’un de vos appareils. Tous les noms qui se terminent par {name} sont à vous.",
    "As an admin, you manage all other names too.":
      "En tant qu’administrateur, vous gérez aussi tous les autres noms.",
    "Open this page in Safari, tap **Get the certificate**, and allow the profile.":
      "Ouvrez cette page dans Safari, touchez **Obtenir le certificat** et autorisez le profil.",
    "In **Settings**, tap **Profile Downloaded**, then **Install**.":
      "Dans **Réglages**, touchez **Profil téléchargé**, puis **Installer**.",
    "Under **General › About › Certificate Trust Settings**, switch on our certificate.":
      "Dans **Général › Informations › Réglages des certificats**, activez notre certificat.",
    "Click {profile}, and open the file. It sets up mail, calendars and contacts together.":
      "Cliquez sur {profile} et ouvrez le fichier. Il configure à la fois les e-mails, les agendas et les contacts.",
    "In **System Settings**, search for **profile**, and install it there.":
      "Dans **Réglages Système**, recherchez **profil** et installez-le à cet endroit.",
    "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.":
      "Dans **Général › Informations › Réglages des certificats**, activez **{name}**. Sans cette étape, il n’est pas considéré comme fiable.",
    "Get the certificate with the button above.": "Obtenez le certificat avec le bouton ci-dessus.",
    "In **Settings**, search for **CA certificate**, and choose **Install anyway**.":
      "Dans **Paramètres**, recherchez **Certificat CA** et choisissez **Installer quand même**.",
    "Pick the downloaded file. Browsers then trust it; many other apps do not.":
      "Sélectionnez le fichier téléchargé. Les navigateurs lui font alors confiance, mais beaucoup d’autres applis non.",
    "Get the certificate, open it, and click **Install Certificate**.":
      "Obtenez le certificat, ouvrez-le et cliquez sur **Installer un certificat**.",
    "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.":
      "Choisissez **Placer tous les certificats dans le magasin suivant**, puis **Autorités de certification racines de confiance**.",
    "Finish, and confirm the warning.": "Terminez, puis confirmez l’avertissement.",
    "Get the certificate, and open it. That adds it to **Keychain Access**.":
      "Obtenez le certificat et ouvrez-le. Il s’ajoute à **Trousseaux d’accès**.",
    "Double-click **{name}** there, and unfold **Trust**.":
      "Double-cliquez sur **{name}** et dépliez **Se fier**.",
    "Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window.":
      "Réglez **SSL (Secure Sockets Layer)** sur **Toujours approuver**, puis fermez la fenêtre.",
    "On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`.":
      "Sous Debian ou Ubuntu, exécutez `{debian}`. Sous Fedora ou Arch, exécutez `{fedora}`.",
    "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.":
      "Chrome et Chromium ont parfois leur propre liste : importez-le dans **Paramètres › Confidentialité et sécurité › Sécurité › Gérer les certificats**.",
    "Get the certificate. If Firefox asks what to trust it for, go to the last step.":
      "Obtenez le certificat. Si Firefox demande pour quels usages lui faire confiance, passez à la dernière étape.",
    "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.":
      "Dans **Paramètres**, recherchez **certificats**, puis choisissez **Afficher les certificats › Autorités › Importer**.",
    "Tick **Trust this CA to identify websites**.":
      "Cochez **Confirmer cette AC pour identifier des sites web**.",
    "Our certificate": "Notre certificat",
    "Stop browser warnings": "Éviter les avertissements du navigateur",
    "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.":
      "Les navigateurs affichent un avertissement sur les sites de {tld} tant qu’ils ne connaissent pas notre certificat. Installez-le une fois sur chaque appareil.",
    "You do not need this for names that end in {domain}, like {link}. Every browser trusts those.":
      "Vous n’en avez pas besoin pour les noms qui se terminent par {domain}, comme {link}. Tous les navigateurs leur font confiance.",
    "Install it": "L’installer",
    "Get the certificate": "Obtenir le certificat",
    "Is it safe?": "Est-ce sûr ?",
    "Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen.":
      "Oui. Il ne peut garantir que les noms qui se terminent par **.{tld}** et les adresses `{ipv4}` et `{ipv6}`. Les navigateurs y veillent : il ne peut donc pas se porter garant de votre banque ni d’aucun autre site, même si sa clé est volée.",
    "This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that.":
      "Ce certificat n’a **aucune limite** : quiconque détient sa clé pourrait se porter garant de n’importe quel site, y compris celui de votre banque. Ne l’installez que si vous faites confiance à ce point aux personnes qui gèrent ce serveur.",
    "SHA-256 fingerprint": "Empreinte SHA-256",
    "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.":
      "Votre système affiche une empreinte SHA-256 quand vous installez le certificat. Ce doit être celle-ci.",
    "Connected": "Connecté",
    "Why is it not connected?": "Pourquoi n’est-il pas connecté ?",
    "Decide": "Décider",
    "An admin asks whether others may reach the internet through {domain}.":
      "Un administrateur demande si d’autres peuvent accéder à internet par {domain}.",
    "Others can reach the internet through {domain}.": "D’autres peuvent accéder à internet par {domain}.",
    "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.":
      "Tout ce qu’ils font en ligne semblera venir de chez vous, et votre responsabilité pourra être engagée. Cela consomme aussi le débit et les données de votre connexion.",
    "They cannot reach that device or your home network this way. You can stop at any time.":
      "Ils ne peuvent accéder par ce moyen ni à cet appareil ni à votre réseau domestique. Vous pouvez arrêter à tout moment.",
    "The device must run Linux with nftables, and needs a new config after you agree.":
      "L’appareil doit tourner sous Linux avec nftables, et il lui faudra une nouvelle configuration après votre accord.",
    "Yes, share it": "Oui, la partager",
    "Stop sharing": "Arrêter le partage",
    "No, do not share it": "Non, ne pas la partager",
    "Bin": "Corbeille",
    "What is deleted stays here for 30 days.": "Ce qui est supprimé reste ici 30 jours.",
    "The bin is empty.": "La corbeille est vide.",
    "Tick what you want to get back.": "Cochez ce que vous voulez récupérer.",
    "Restore": "Restaurer",
    "Erase for good": "Supprimer définitivement",
    "Empty the bin": "Vider la corbeille",
    "Move": "Déplacer",
    "New folder": "Nouveau dossier",
    "Create": "Créer",
    "To upload files here, allow scripts for this page.":
      "Pour envoyer des fichiers ici, autorisez les scripts sur cette page.",
    "This folder is empty.": "Ce dossier est vide.",
    "There is room for {size} more.": "Il reste de la place pour {size}.",
    "Nothing is blocked.": "Rien n’est bloqué.",
    "Ads and trackers are blocked.": "Les publicités et les traqueurs sont bloqués.",
    "An admin keeps this on.": "Un administrateur impose ce blocage.",
    "Start blocking": "Bloquer",
    "Stop blocking": "Ne plus bloquer",
    "Ad blocking": "Blocage des publicités",
    "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.":
      "Si une page web ou une appli fonctionne mal, choisissez de ne plus bloquer sur cet appareil. L’effet peut prendre quelques minutes.",
    "Device": "Appareil",
    "State": "État",
    "Nothing is blocked. An admin can turn that on.":
      "Rien n’est bloqué. Un administrateur peut activer le blocage.",
    "Turn it off for a device, and see what your devices look up.":
      "Désactivez-le pour un appareil, et voyez quels noms vos appareils consultent.",
    "Choose a list": "Choisir une liste",
    "If you like, block ads and trackers for everyone.":
      "Si vous le souhaitez, bloquez les publicités et les traqueurs pour tout le monde.",
    "A page on another site tried to make this change. Make it from the dashboard itself.":
      "Une page d’un autre site a tenté de faire cette modification. Faites-la directement depuis ces pages.",
    "A member may ask for {most} changes a minute. Wait a minute.":
      "Un membre peut demander {most} modifications par minute. Patientez une minute.",
    "Disabled": "Désactivé",
    "Imported": "Importé",
    "Guest": "Invité",
    "Shared": "Partagé",
    "Display name": "Nom affiché",
    "It stands beside the name in lists, and can be in any script.":
      "Il figure à côté du nom dans les listes, et peut s’écrire dans n’importe quel alphabet.",
    "Save how it is shown": "Enregistrer le nom affiché",
    "Shown as": "Affiché comme",
    "Type {name} to confirm.": "Saisissez {name} pour confirmer.",
    "Search": "Rechercher",
    "Nothing matches “{words}”.": "Aucun résultat pour « {words} ».",
    "None yet.": "Rien pour l’instant.",
    "{count} devices": { one: "{count} appareil", other: "{count} appareils" },
    "{count} members": { one: "{count} membre", other: "{count} membres" },
    "{amount}, page {page} of {pages}": "{amount}, page {page} sur {pages}",
    "Previous": "Précédent",
    "Next": "Suivant",
    "Choose a folder": "Choisissez un dossier",
    "Back to {name}": "Remonter vers {name}",
    "Move here": "Déplacer ici",
    "To rename something, select only that.": "Pour renommer un élément, ne sélectionnez que celui-ci.",
    "Folders above": "Dossiers parents",
    "Select {name}": "Sélectionner {name}",
    "Select something first.": "Sélectionnez d’abord un élément.",
    "No other member can open it. If an admin downloads it, the list of recent changes says so.":
      "Aucun autre membre ne peut l’ouvrir. Si un administrateur le télécharge, les modifications récentes l’indiquent.",
    "Every member can add, change and delete things here.":
      "Ici, chaque membre peut ajouter, modifier et supprimer des éléments.",
    "Your storage": "Votre espace de stockage",
    "Open your files on a computer": "Ouvrir vos fichiers sur un ordinateur",
    "Actions": "Actions",
    "Language": "Langue",
    "This translation was made by a language model, and may have mistakes.":
      "Cette traduction a été faite par un modèle de langage et peut contenir des erreurs.",
    "The backup has started.": "La sauvegarde a commencé.",
    "The change is saved, but not yet in force everywhere. The server keeps trying.":
      "La modification est enregistrée, mais pas encore appliquée partout. Le serveur continue d’essayer.",
    "Skip to the content": "Aller au contenu",
    "Main menu": "Menu principal",
    "This is a local view, as {domain}. It changes the files, and does not touch any tunnel.":
      "Ceci est une vue locale, en tant que {domain}. Elle modifie les fichiers et ne touche à aucun tunnel.",
    "This server is a copy, for reading. Make changes at {link}.":
      "Ce serveur est une copie en lecture seule. Faites vos modifications sur {link}.",
    "You are on {domain}": "Vous utilisez {domain}",
    "The internet, through our server": "Internet, par notre serveur",
    "The site {name}": "Le site {name}",
    "Everything on {name}": "Tout sur {name}",
    "What may the guest reach?": "À quoi l’invité peut-il accéder ?",
    "Type other rules": "Saisir d’autres règles",
    "All that it may reach now": "Tout ce à quoi il a accès actuellement",
    "Everything else in the community stays closed to the guest.":
      "Tout le reste de la communauté demeure fermé à l’invité.",
    "Last day": "Dernier jour",
    "Or an exact end": "Ou une fin précise",
    "What kind of device is it?": "De quel type d’appareil s’agit-il ?",
    "Personal": "Personnel",
    "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.":
      "Un téléphone ou un ordinateur que seul son propriétaire utilise. Il agit en son nom, avec tous les droits d’un administrateur.",
    "A phone or computer that only its owner uses. It acts as its owner.":
      "Un téléphone ou un ordinateur que seul son propriétaire utilise. Il agit en son nom.",
    "A TV, a server or a family computer. It uses the network, and never acts as its owner.":
      "Une télé, un serveur ou un ordinateur familial. Il utilise le réseau, sans jamais agir au nom de son propriétaire.",
    "A visitor's device. Its access ends on a date, and it reaches only what you tick.":
      "L’appareil d’une personne de passage. Son accès prend fin à une date donnée et se limite à ce que vous cochez.",
    "Which members?": "Quels membres ?",
    "Type devices or other names": "Saisir des appareils ou d’autres noms",
    "Only its owner": "Son propriétaire uniquement",
    "Its owner and some members": "Son propriétaire et certains membres",
    "Everyone in the community": "Tout le monde dans la communauté",
    "The whole community": "Toute la communauté",
    "All devices of {name}": "Tous les appareils de {name}",
    "Allow only these": "N’autoriser que ceci",
    "With nothing ticked, the community's default applies. A typed rule that starts with ! denies.":
      "Si rien n’est coché, les règles par défaut de la communauté s’appliquent. Une règle saisie qui commence par ! interdit l’accès.",
    "Internet through the server": "Internet par le serveur",
    "New configs then send all traffic through the tunnel.":
      "Les nouvelles configurations font alors passer tout le trafic par le tunnel.",
    "This device is not known here": "Cet appareil est inconnu ici",
    "This is not open to you": "Vous n’y avez pas accès",
    "The server's disk has no room for this. Delete something and empty the bin, or ask an admin.":
      "Il n’y a pas assez de place sur le disque du serveur. Supprimez quelque chose et videz la corbeille, ou adressez-vous à un administrateur.",
    "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.":
      "La place manque : vous utilisez {used} sur {limit}. Supprimez des fichiers ou des e-mails et videz la corbeille, ou demandez plus d’espace à un administrateur.",
    "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.":
      "La place manque : le dossier partagé occupe {used} sur {limit}. Supprimez-y des fichiers et videz la corbeille, ou demandez plus d’espace à un administrateur.",
    "Not found": "Introuvable",
    "Try again": "Réessayer",
    "This link does not work": "Ce lien ne fonctionne pas",
    "Show more": "Afficher plus",
    "An invitation": "Une invitation",
    "The server itself": "Le serveur lui-même",
    "An edit of the server's files": "Une modification des fichiers du serveur",
    "The server's command line": "La ligne de commande du serveur",
    "Recent changes": "Modifications récentes",
    "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.":
      "Voici ce que vos appareils ont modifié, et ce que d’autres ont modifié à leur sujet. Si vous ne reconnaissez pas quelque chose, demandez à un administrateur.",
    "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.":
      "Ces sept derniers jours, un administrateur a créé une configuration en votre nom pour : {names}. Si vous ne vous y attendiez pas, parlez-lui-en.",
    "Hooks": "Hooks",
    "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}":
      "Des commandes pour sa prochaine configuration, que wg-quick y exécute en tant que root. Les téléphones n’en acceptent pas. Vous pouvez utiliser ces variables : {names}",
    "Edit the hooks": "Modifier les hooks",
    "Save hooks": "Enregistrer les hooks",
    "Your invitation": "Votre invitation",
    "Welcome, {name}": "Bienvenue, {name}",
    "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.":
      "Ces étapes vous connectent à {tld}, un réseau privé. Elles concernent ce type d’appareil : {device}.",
    "Steps for another device:": "Étapes pour un autre appareil :",
    "invited": "invité",
    "joined, not connected yet": "inscrit, pas encore connecté",
    "connected": "connecté",
    "expired": "expiré",
    "asks for help": "demande de l’aide",
    "Open the device, and make a new config.":
      "Ouvrez la page de l’appareil et créez une nouvelle configuration.",
    "New link": "Nouveau lien",
    "Withdraw": "Révoquer",
    "Clear": "Effacer",
    "QR code of the link for {device}": "Code QR du lien pour {device}",
    "Copy the link": "Copier le lien",
    "Send this link": "Envoyez ce lien",
    "Send these {count} links": { one: "Envoyez {count} lien", other: "Envoyez ces {count} liens" },
    "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.":
      "Envoyez chaque message en privé, ou faites scanner son code avec l’appareil photo d’un téléphone. Un lien ne s’affiche qu’une fois. S’il se perd, créez-en un nouveau.",
    "A link for your next device": "Un lien pour votre prochain appareil",
    "Open the link on that device, and it leads you through the steps. It becomes a personal device.":
      "Ouvrez le lien sur cet appareil : il vous guide pas à pas. Ce sera un appareil personnel.",
    "Make a link": "Créer un lien",
    "That device's name": "Nom de cet appareil",
    "See the invitations": "Voir les invitations",
    "Someone has lost the config for {names}, and asks for help.":
      "Quelqu’un a perdu la configuration de {names} et demande de l’aide.",
    "Invite people": "Inviter des proches",
    "You are the only member so far.": "Vous êtes le seul membre pour l’instant.",
    "Shares": "Partage",
    "Nothing yet": "Rien pour l’instant",
    "Install their certificate to open their sites without a warning. It can vouch only for {tld}.":
      "Installez leur certificat pour ouvrir leurs sites sans avertissement. Il ne peut garantir que {tld}.",
    "Their certificate is not offered here, because it could vouch for other names too.":
      "Leur certificat n’est pas proposé ici, car il pourrait aussi garantir d’autres noms.",
    "Linked communities": "Communautés liées",
    "Your name": "Votre nom",
    "Your mail address": "Votre adresse e-mail",
    "Your role": "Votre rôle",
    "Not an admin": "Pas admin",
    "Sign in to {name}?": "Se connecter à {name} ?",
    "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.":
      "L’appli vous reconnaîtra à chacune de vos visites. Pendant 30 jours, elle pourra aussi demander si vous êtes toujours membre.",
    "It will also be told": "Elle recevra aussi ces informations",
    "Sign in": "Se connecter",
    "You cannot sign in to {name} from this device. Ask whoever runs it to let you in.":
      "Vous ne pouvez pas vous connecter à {name} depuis cet appareil. Demandez l’accès à la personne qui s’occupe de l’appli.",
    "Back to the app": "Retour à l’appli",
    "Redirect URL": "URL de redirection",
    "The app's manual names it. Put a space between several.":
      "Elle figure dans le manuel de l’appli. S’il y en a plusieurs, séparez-les par des espaces.",
    "Who may sign in?": "Qui peut se connecter ?",
    "Client's name": "Nom du client",
    "Sign-in for apps": "Connexion aux applis",
    "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.":
      "Une appli qui propose OpenID Connect peut connecter ses visiteurs sans mot de passe. Ajoutez ici un client pour elle.",
    "Client": "Client",
    "No clients yet.": "Aucun client pour l’instant.",
    "New client": "Nouveau client",
    "Add client": "Ajouter le client",
    "Copy the secret now. It is shown only this once.":
      "Copiez le secret maintenant. Il ne s’affiche qu’une fois.",
    "Enter these in the app": "Saisissez ces informations dans l’appli",
    "The app must also trust our certificate.": "L’appli doit aussi faire confiance à notre certificat.",
    "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.":
      "Par Tor. Cela masque votre adresse, mais ne vous rend pas anonyme comme le fait le Navigateur Tor. Les appels et les jeux risquent de ne pas fonctionner.",
    "Through {user}'s home, where one can see which sites are visited.":
      "Par le domicile de {user}, où l’on peut voir quels sites web sont visités.",
    "Through a linked community.": "Par une communauté liée.",
    "Through a VPN provider.": "Par un fournisseur de VPN.",
    "It works.": "Fonctionne.",
    "It does not work right now.": "Ne fonctionne pas pour le moment.",
    "Others can reach the internet through this device.":
      "D’autres peuvent accéder à internet par cet appareil.",
    "Share your internet connection?": "Partager votre connexion internet ?",
    "Where does it reach the internet?": "Par où accède-t-il à internet ?",
    "Save": "Enregistrer",
    "New secret": "Nouveau secret",
    "The old secret stops working at once.": "L’ancien secret cesse aussitôt de fonctionner.",
    "Make a new secret": "Créer un nouveau secret",
    "Nobody can sign in to the app through this client any more.":
      "Plus personne ne pourra se connecter à l’appli par ce client.",
    "Remove client": "Retirer le client",
    "There is nothing here. Check that the link was copied whole.":
      "Il n’y a rien ici. Vérifiez que le lien a été copié en entier.",
    "The server has a problem just now. Your link still works, so try again later.":
      "Le serveur a un problème en ce moment. Votre lien reste valable : réessayez plus tard.",
    "Names that your devices looked up": "Noms consultés par vos appareils",
    "No other member sees these, and they are not saved to disk. Reload for the newest.":
      "Aucun autre membre ne les voit, et ils ne sont pas enregistrés sur le disque. Rechargez la page pour voir les plus récents.",
    "The server keeps no list of them. An admin can turn that on.":
      "Le serveur n’en tient pas la liste. Un administrateur peut l’activer.",
    "Remove": "Retirer",
    "DNS records": "Enregistrements DNS",
    "These are for experts. Your devices and sites have their names already.":
      "Ils sont destinés aux experts. Vos appareils et vos sites ont déjà leurs noms.",
    "Type": "Type",
    "Value": "Valeur",
    "No records yet.": "Aucun enregistrement pour l’instant.",
    "Add a record": "Ajouter un enregistrement",
    "Add record": "Ajouter l’enregistrement",
    "Record's name": "Nom de l’enregistrement",
    "Your storage is nearly full. Once it is full, you get no more mail and cannot add files.":
      "Votre espace de stockage est presque plein. Une fois qu’il sera plein, vous ne recevrez plus d’e-mails et ne pourrez plus ajouter de fichiers.",
    "Put these settings into your apps. Where an app asks for a password, type anything.":
      "Saisissez ces réglages dans vos applis. Si une appli demande un mot de passe, tapez n’importe quoi.",
    "No service is on for you.": "Aucun service n’est activé pour vous.",
    "Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together.":
      "Ouvrez cette page dans Safari et touchez {profile}. Le profil configure à la fois les e-mails, les agendas et les contacts.",
    "Install our certificate first, or the apps will not connect.":
      "Installez d’abord notre certificat, sinon les applis ne se connecteront pas.",
    "Get the profile": "Obtenir le profil",
    "{used} in use": "Espace utilisé : {used}",
    "{used} of {limit} in use": "Espace utilisé : {used} sur {limit}",
    "Set up your apps": "Configurer vos applis",
    "From {user}": "De {user}",
    "For the whole community": "Pour toute la communauté",
    "Sites": "Sites",
    "Which device runs the app?": "Sur quel appareil tourne l’appli ?",
    "The app's port": "Port de l’appli",
    "The number after the colon in the app's own address.":
      "Le nombre après les deux-points dans l’adresse de l’appli.",
    "Who may visit?": "Qui peut le visiter ?",
    "Only through the site": "Uniquement par le site",
    "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.":
      "Personne ne peut contourner le site pour atteindre le port de l’appli, pas même vos autres appareils. Ce port reste fermé si le site est supprimé.",
    "Or another device and port": "Ou un autre appareil et un port",
    "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.":
      "L’appli reçoit le nom de son visiteur dans l’en-tête Remote-User. Elle ne doit s’y fier que s’il vient de {address}.",
    "Edit": "Modifier",
    "Site's name": "Nom du site",
    "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.":
      "Un site donne à une appli un nom et un cadenas, et la place sur la page d’accueil de tous ceux qui peuvent la visiter.",
    "Site": "Site",
    "Leads to": "Mène à",
    "No sites yet.": "Aucun site pour l’instant.",
    "Add site": "Ajouter le site",
    "Save site": "Enregistrer le site",
    "The name stops working. The app itself runs on.":
      "Le nom cesse de fonctionner. L’appli, elle, continue de tourner.",
    "Remove site": "Retirer le site",
    "This server does not record usage.": "Ce serveur n’enregistre pas la consommation de données.",
    "Last seen": "Dernière connexion",
    "Removed": "Retiré",
    "All devices": "Tous les appareils",
    "Show the figures": "Afficher les chiffres",
    "Download for a spreadsheet": "Télécharger pour un tableur",
    "Usage": "Consommation de données",
    "The server cannot find your data. Its disk may not be connected. This service waits until it is back.":
      "Le serveur ne trouve pas vos données. Son disque n’est peut-être pas branché. Ce service attend son retour.",
    "A path would become too long with this. Choose shorter names, or fewer folders within each other.":
      "Un chemin deviendrait trop long. Choisissez des noms plus courts, ou moins de dossiers imbriqués.",
    "The server cannot write to its disk just now, so nothing was changed. Tell an admin.":
      "Le serveur ne peut pas écrire sur son disque pour le moment, rien n’a donc été modifié. Prévenez un administrateur.",
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.":
      "Cela n’a pas été enregistré, car quelqu’un a déplacé ou supprimé son emplacement pendant l’envoi. Envoyez-le à nouveau.",
    "So does the earlier version of a file that is saved again.":
      "Il en va de même de la version antérieure d’un fichier enregistré à nouveau.",
    "Closed ports": "Ports fermés",
    "Open port {port}": "Ouvrir le port {port}",
    "Port {port} is reached only through the site {name}.":
      "Le port {port} n’est accessible que par le site {name}.",
    "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.":
      "Le port {port} reste fermé, bien que son site n’existe plus. Si vous l’ouvrez, les visiteurs de cet appareil atteindront l’application sans connexion préalable.",
    "{name} is not a closed port.": "{name} n’est pas un port fermé.",
    "The site {name} keeps this port closed. Change that site first.":
      "Le site {name} garde ce port fermé. Modifiez d’abord ce site.",
    "There is no invitation for {name} to renew.": "Il n’y a pas d’invitation à renouveler pour {name}.",
    "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.":
      "Les membres de {tld} ne peuvent pas se connecter, car la connexion passe par le domaine public, qu’ils ne peuvent pas résoudre.",
    "Members of {tld} can sign in once an admin shares {rule} with that link.":
      "Les membres de {tld} pourront se connecter dès qu’un admin aura partagé {rule} avec cette liaison.",
    "The sign-in client {name} was added.": "Le client de connexion {name} a été ajouté.",
    "The sign-in client {name} was changed.": "Le client de connexion {name} a été modifié.",
    "The sign-in client {name} got a new secret.": "Le client de connexion {name} a reçu un nouveau secret.",
    "Nobody can sign in through {name} until its app has the new secret.":
      "Personne ne pourra se connecter par {name} tant que son appli n’a pas le nouveau secret.",
    "The sign-in client {name} was removed.": "Le client de connexion {name} a été supprimé.",
    "Open {name}": "Ouvrir {name}",
    "Everyone may visit {site}, but not everyone may sign in through its client {name}.":
      "Tout le monde peut visiter {site}, mais tout le monde ne peut pas se connecter par son client {name}.",
    "These may visit {site}, but may not sign in through its client {name}: {names}":
      "Ces personnes peuvent visiter {site}, mais pas se connecter par son client {name} : {names}",
    "The sign-in client {name} will be removed, and nobody can sign in through it any more.":
      "Le client de connexion {name} sera supprimé, et personne ne pourra plus s’en servir.",
    "The sign-in client {name} now leads back to {url}. Tell its app so.":
      "Le client de connexion {name} renvoie maintenant vers {url}. Indiquez-le dans son appli.",
    "{url} would send the sign-in over plain HTTP. Use https.":
      "{url} enverrait la connexion en HTTP non chiffré. Utilisez https.",
    "A certificate was issued for {name}.": "Un certificat a été délivré pour {name}.",
    "A certificate of {name} was revoked.": "Un certificat de {name} a été révoqué.",
    "{name} has records already that rule this one out. Choose another name.":
      "{name} a déjà des enregistrements qui excluent celui-ci. Choisissez un autre nom.",
    "The {type} record {name} was added.": "L’enregistrement {type} {name} a été ajouté.",
    "The {type} record {name} was removed.": "L’enregistrement {type} {name} a été supprimé.",
    "The {type} record {name} will be removed.": "L’enregistrement {type} {name} sera supprimé.",
    "A DNS record was removed, as the new name would have made it too long.":
      "Un enregistrement DNS a été supprimé, car le nouveau nom l’aurait rendu trop long.",
    "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.":
      "Un certificat sera obtenu pour {name}. Tout le monde peut lire ce nom dans les journaux publics de certificats.",
    "{name} leads to the same app, so its audience gets in too.":
      "{name} mène à la même appli : ses visiteurs y entrent donc aussi.",
    "The site {name} was changed.": "Le site {name} a été modifié.",
    "The site {name} was added.": "Le site {name} a été ajouté.",
    "The site {name} was removed.": "Le site {name} a été supprimé.",
    "The site {name} will be removed, and nobody can visit it any more.":
      "Le site {name} sera supprimé, et personne ne pourra plus le visiter.",
    "Port {port} of {domain} stays closed until you open it.":
      "Le port {port} de {domain} reste fermé jusqu’à ce que vous l’ouvriez.",
    "Who may reach {name} was changed.": "La liste de ceux qui peuvent joindre {name} a été modifiée.",
    "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.":
      "La règle {rule} de {names} reste liée à ce port. Si elle visait le site, nommez le site à la place.",
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.":
      "Les visiteurs de {domain} atteindront directement l’appli du port {port}, sans connexion préalable.",
    "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.":
      "Le port {port} de {domain} est de nouveau accessible sans le site. Arrêtez l’appli si ce n’est pas voulu.",
    "Port {port} of {domain} was opened.": "Le port {port} de {domain} a été ouvert.",
    "An admin asked whether others may reach the internet through {domain}.":
      "Un admin a demandé si d’autres peuvent accéder à Internet par {domain}.",
    "Others cannot reach the internet through {domain}.":
      "Les autres ne peuvent pas accéder à Internet par {domain}.",
    "The exit {name} will be removed, with its keys.": "La sortie {name} sera supprimée, avec ses clés.",
    "The exit {name} went with its device. Devices that used it have no internet until they get another.":
      "La sortie {name} a disparu avec son appareil. Ceux qui l’utilisaient n’ont plus Internet jusqu’à en recevoir une autre.",
    "{name} became a member.": "{name} a rejoint les membres.",
    "The device {name} was added.": "L’appareil {name} a été ajouté.",
    "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.":
      "{domain} existe et ne s’est jamais connecté. Il reçoit une nouvelle clé, et son ancienne configuration ne fonctionne plus.",
    "The link that was made for {name} will stop working.":
      "Le lien créé pour {name} cessera de fonctionner.",
    "The earlier link for {name} no longer works.": "L’ancien lien pour {name} ne fonctionne plus.",
    "An invitation was made for {name}.": "Une invitation a été créée pour {name}.",
    "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.":
      "{url} n’a pas encore de certificat valide : les liens ne s’ouvrent pas. Un admin en voit la raison sous « Check ».",
    "The invitation was used already, so {name} stays. To shut it out, remove that device.":
      "L’invitation a déjà été utilisée, donc {name} reste. Pour l’exclure, supprimez cet appareil.",
    "The invitation for {name} no longer works.": "L’invitation pour {name} ne fonctionne plus.",
    "The invitation for {name} is off the list.": "L’invitation pour {name} a été retirée de la liste.",
    "The invitation for {name} will stop working.": "L’invitation pour {name} cessera de fonctionner.",
    "{name} connected for the first time.": "{name} s’est connecté pour la première fois.",
    "The {field} holds a line break or another control character. Remove it.":
      "Le champ « {field} » contient un saut de ligne ou un autre caractère de contrôle. Retirez-le.",
    "{name} holds a control character, or more than 8,000 characters.":
      "{name} contient un caractère de contrôle, ou plus de 8 000 caractères.",
    "{name} has the unknown variable {typed}. Known are: {names}.":
      "{name} contient la variable inconnue {typed}. Variables connues : {names}.",
    "{number}m means minutes. For months, write {number}mo.":
      "{number}m désigne des minutes. Pour des mois, écrivez {number}mo.",
    "{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.":
      "{typed} n’est pas une règle. Écrivez-la comme nas.bob ou nas.bob:445/tcp.",
    "{name} is disabled. Enable that member first.": "{name} est désactivé. Réactivez d’abord ce membre.",
    "{domain} is disabled or has expired, so a new config would not connect.":
      "{domain} est désactivé ou a expiré : une nouvelle configuration ne se connecterait pas.",
    "The device {name} was removed.": "L’appareil {name} a été supprimé.",
    "{name} was enabled, and can connect again.": "{name} a été réactivé et peut se reconnecter.",
    "The visit of {name} has ended.": "La visite de {name} est terminée.",
    "{name} was disabled, and is shut out.": "{name} a été désactivé et ne peut plus se connecter.",
    "The limits of {name} were changed.": "Les limites de {name} ont été modifiées.",
    "What {name} may reach was changed.": "Ce que {name} peut joindre a été modifié.",
    "{name} was renamed to {other}.": "{name} a été renommé en {other}.",
    "The name that is shown for {name} was changed.": "Le nom affiché pour {name} a été modifié.",
    "{name} is now an admin.": "{name} est maintenant admin.",
    "{name} is no longer an admin.": "{name} n’est plus admin.",
    "{name} needs a change in its own config for this.":
      "Pour cela, la configuration de {name} doit être modifiée.",
    "{name} was removed, with all their devices.": "{name} a été supprimé, avec tous ses appareils.",
    "{name} will be deleted. Its config will never work again.":
      "{name} sera supprimé. Sa configuration ne fonctionnera plus jamais.",
    "The present config of {name} will stop working.":
      "La configuration actuelle de {name} cessera de fonctionner.",
    "{name} will be cut off at once.": "{name} sera coupé immédiatement.",
    "{name} will belong to {user}.": "{name} appartiendra à {user}.",
    "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.":
      "Il ne restait aucun numéro neuf, donc {what} est réattribué. Il a été retiré le {time} : vérifiez les pare-feu qui l’autorisent encore.",
    "{domain} moves from {old} to {address}.": "{domain} passe de {old} à {address}.",
    "{name} got a new config.": "{name} a reçu une nouvelle configuration.",
    "Tell your guest to switch the tunnel off when the visit ends, or no website will open for them.":
      "Dites à votre invité de désactiver le tunnel à la fin de la visite, sinon aucun site ne s’ouvrira.",
    "{name} is a guest until {time}.": "{name} est invité jusqu’au {time}.",
    "{name} is now a shared device.": "{name} est maintenant un appareil partagé.",
    "{name} is now a personal device.": "{name} est maintenant un appareil personnel.",
    "{name} was handed to {user}.": "{name} a été remis à {user}.",
    "{name} may now use the internet through the server.":
      "{name} peut maintenant utiliser Internet par le serveur.",
    "{name} may no longer use the internet through the server.":
      "{name} ne peut plus utiliser Internet par le serveur.",
    "{name} now reaches the internet through the exit {exit}.":
      "{name} accède maintenant à Internet par la sortie {exit}.",
    "{name} no longer uses an exit.": "{name} n’utilise plus de sortie.",
    "Ad blocking was turned off for {name}.": "Le blocage des publicités a été désactivé pour {name}.",
    "Ad blocking was turned on for {name}.": "Le blocage des publicités a été activé pour {name}.",
    "The settings for the next config of {name} were changed.":
      "Les réglages de la prochaine configuration de {name} ont été modifiés.",
    "The config of {name} was marked as up to date.":
      "La configuration de {name} a été marquée comme à jour.",
    "{name} was changed.": "{name} a été modifié.",
    "bash cannot read {name}: {message}.": "bash ne peut pas lire {name} : {message}.",
    "These rules of {name} were dropped: {rules}": "Ces règles de {name} ont été retirées : {rules}",
    "{typed} is not a network like 192.168.1.0/24.": "{typed} n’est pas un réseau comme 192.168.1.0/24.",
    "{typed} overlaps {range}, which is in use here.": "{typed} chevauche {range}, qui est déjà utilisé ici.",
    "{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.":
      "{domain} doit acheminer vers {ranges}. Les anciennes configurations en ont besoin dans leurs AllowedIPs.",
    "{name} is like that already.": "C’est déjà le cas pour {name}.",
    "{name} does not act as its owner until you make it personal.":
      "{name} n’agit pas au nom de son propriétaire tant que vous ne le rendez pas personnel.",
    "{domain} stays limited while it has an expiry or rules.":
      "{domain} reste limité tant qu’il a une date de fin ou des règles.",
    "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.":
      "Pour changer la configuration utilisée, modifiez le tunnel dans l’appli WireGuard, ou obtenez-en une nouvelle.",
    "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.":
      "Cette communauté a été restaurée d’une sauvegarde du {time}. Si {name} a ajouté des appareils ensuite, {address} a pu être l’un d’eux.",
    "In addresses, {typed} is written {name}.": "Dans les adresses, {typed} s’écrit {name}.",
    "{name} was added.": "{name} a été ajouté.",
    "{name} was removed.": "{name} a été supprimé.",
    "Devices that it has added": "Appareils qu’il a ajoutés",
    "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.":
      "Ils ont reçu leur configuration par cet appareil et restent connectés s’il est coupé. Coupez ceux que vous ne reconnaissez pas.",
    "This was sent twice, and was done only once.": "Cela a été envoyé deux fois, et fait une seule fois.",
    "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.":
      "Le serveur a redémarré, ou cette page est restée longtemps ouverte : rien n’a été fait. Si c’est encore à faire, renvoyez-le.",
    "Nothing had to be changed.": "Il n’y avait rien à changer.",
    "What you sent was done, but its answer did not reach you.":
      "Ce que vous avez envoyé a été fait, mais la réponse ne vous est pas parvenue.",
    "Show the answer": "Afficher la réponse",
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.":
      "C’est fait. Ce qui a été affiché est secret et ne le sera plus. Si vous l’avez perdu, créez-en un nouveau.",
    "A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.":
      "Une durée comme 12h, ou une heure comme 2027-03-01 18:00. Les jours et heures sont ceux de {zone}.",
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.":
      "Un problème est survenu sur le serveur. Vérifiez si cela a quand même été fait, et prévenez un admin.",
    "Are you sure?": "Confirmez-vous ?",
    "{name}: port": "{name} : port",
    "Total": "Total",
    "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.":
      "Seul ce qui passe par le tunnel est compté, pas sa destination. Les jours sont ceux de {zone}.",
    "Earlier version, replaced at {time}": "Version précédente, remplacée à {time}",
    "Put here by {name}": "Mis ici par {name}",
    "What is in the bin counts against the quota, until you empty the bin.":
      "Ce qui est dans la corbeille compte dans le quota, jusqu’à ce que vous la vidiez.",
    "{name}, in the bin since {time}, will be erased. Nobody can bring it back.":
      "{name}, dans la corbeille depuis le {time}, sera effacé. Personne ne pourra le récupérer.",
    "Erased for good: {amount}.": "Supprimés définitivement : {amount}.",
    "Restored to {place}: {names}.": "Restauré dans {place} : {names}.",
    "What others have put into the bin from the shared folder stays there.":
      "Ce que d’autres ont mis à la corbeille depuis le dossier partagé y reste.",
    "The folder {name} was made.": "Le dossier {name} a été créé.",
    "Moved to {place}: {names}.": "Déplacé vers {place} : {names}.",
    "Moved to the bin, for 30 days: {names}.": "Mis à la corbeille, pour 30 jours : {names}.",
    "Select all on this page": "Tout sélectionner sur cette page",
    "Select all": "Tout sélectionner",
    "Select all on every page ({amount})": "Tout sélectionner sur toutes les pages ({amount})",
    "Something was added or removed here meanwhile, so nothing was done. Select again.":
      "Quelque chose a été ajouté ou retiré ici entre-temps : rien n’a été fait. Refaites la sélection.",
    "{names}: {reason}": "{names} : {reason}",
    "This did not work for {failed} of {all}, which are still where they were.":
      "Cela a échoué pour {failed} sur {all}, qui sont restés à leur place.",
    "The bin takes up {size}.": "La corbeille occupe {size}.",
    "Blocked by {names}": "Bloqué par {names}",
    "Blocked by an admin": "Bloqué par un admin",
    "Allow": "Autoriser",
    "Show all": "Tout afficher",
    "Show only what is blocked": "Afficher seulement ce qui est bloqué",
    "An admin can allow a blocked name for everyone.":
      "Un admin peut autoriser un nom bloqué pour tout le monde.",
    "{name} is no longer blocked, for anyone. It can take a few minutes to show.":
      "{name} n’est plus bloqué pour personne. Cela peut prendre quelques minutes.",
    "End the visit now": "Terminer la visite maintenant",
    "Its visit has ended, so a new config would not connect.":
      "Sa visite est terminée : une nouvelle configuration ne se connecterait pas.",
    "Choose a later day": "Choisir un jour plus tard",
    "It is disabled. A new config enables it again.":
      "Il est désactivé. Une nouvelle configuration le réactive.",
    "That folder had been renamed, moved or deleted, so it was made again.":
      "Ce dossier avait été renommé, déplacé ou supprimé ; il a donc été recréé.",
    "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.":
      "{domain} est déjà pris. Choisissez un autre nom. S’il s’agit du même appareil, obtenez une nouvelle configuration sur sa page.",
    "What the app speaks": "Protocole de l’application",
    "{address} is in no network behind a device here. An admin can add that network on the device's page.":
      "{address} n’est dans aucun réseau situé derrière un appareil d’ici. Un administrateur peut ajouter ce réseau sur la page de l’appareil.",
    "A port in a network behind a device cannot be closed. Turn off “Only through the site”.":
      "Un port d’un réseau situé derrière un appareil ne peut pas être fermé. Désactivez « Uniquement par le site ».",
    "The site leads nowhere just now. Check its device, and the network behind that.":
      "Le site ne mène nulle part pour l’instant. Vérifiez son appareil et le réseau situé derrière.",
    "This port speaks {protocol}. Let the site lead to {target}.":
      "Ce port parle {protocol}. Faites pointer le site vers {target}.",
    "Something listens on port {port} of {name}, but it does not answer as a web app does.":
      "Quelque chose écoute sur le port {port} de {name}, mais ne répond pas comme une application web.",
    "Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.":
      "Rien n’écoute sur le port {port} de {name}. Démarrez l’application et faites-la écouter sur {address}.",
    "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.":
      "{name} ne répond pas. Il est peut-être éteint ou déconnecté, ou son pare-feu bloque le port {port}.",
    "Import calendars and contacts": "Importer des agendas et des contacts",
    "Import": "Importer",
    "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.":
      "Exportez-les depuis Google, Apple, Outlook ou Thunderbird, puis choisissez ce fichier ici. Rien de ce que vous avez déjà n’est modifié.",
    "The exported file": "Le fichier exporté",
    "It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes.":
      "Il se termine par .ics, .vcf ou .zip et peut peser 50 Mo. Un gros fichier prend quelques minutes.",
    "Put the events into everyone's calendar": "Mettre les événements dans l’agenda de tous",
    "Events imported: {events}. Contacts imported: {contacts}.":
      "Événements importés : {events}. Contacts importés : {contacts}.",
    "Here already, and left as they are: {amount}.": "Déjà présents et laissés tels quels : {amount}.",
    "Not imported: {names}.": "Non importé : {names}.",
    "One of its dates cannot be read.": "L’une de ses dates est illisible.",
    "Its rule for repeating cannot be read.": "Sa règle de répétition est illisible.",
    "It repeats more than 96 times a day.": "Il se répète plus de 96 fois par jour.",
    "An earlier one in the file has the same ID.": "Un élément précédent du fichier a le même identifiant.",
    "It is cut off before its end.": "Il est coupé avant sa fin.",
    "It is not an event, a task, a note or a contact.":
      "Ce n’est ni un événement, ni une tâche, ni une note, ni un contact.",
    "It cannot be read.": "Il est illisible.",
    "The calendars are not answering. Try again in a minute. Nothing is imported twice.":
      "Les agendas ne répondent pas. Réessayez dans une minute. Rien n’est importé deux fois.",
    "This holds more than 100 MB. Import its files one by one.":
      "Ceci contient plus de 100 Mo. Importez ses fichiers un par un.",
    "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.":
      "Thunderbird a sa propre liste de certificats. Téléchargez {certificate}. Dans **Paramètres › Vie privée et sécurité › Gérer les certificats › Autorités**, choisissez **Importer** et cochez **Confirmer cette AC pour identifier des sites web**.",
    "It is an app on a phone or a desktop, and has no secret":
      "C’est une application de téléphone ou d’ordinateur, sans secret",
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.":
      "Seuls les fichiers .ics et .vcf sont lisibles. Dans Outlook, sélectionnez les contacts et transférez-les comme cartes de visite pour obtenir des fichiers .vcf.",
    "You had contacts of these names already, and now have both: {names}.":
      "Vous aviez déjà des contacts de ces noms, et vous avez maintenant les deux : {names}.",
  },
};
