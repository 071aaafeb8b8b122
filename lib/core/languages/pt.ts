// Brazilian Portuguese. Made by a language model, and not checked by a native speaker.
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Catalogue = {
  common: {
    "Copied": "Copiado",
    "Could not copy": "Não foi possível copiar",
    "Copy {what}": "Copiar {what}",
    "Online": "Online",
    "Seen {ago}": "Visto {ago}",
    "Not connected": "Não conectado",
    "Received": "Recebido",
    "Sent": "Enviado",
  },
  script: {
    "More options": "Mais opções",
    "Connected. {domain} is online.": "Conectado. {domain} está online.",
    "Waiting for it to connect…": "Aguardando a conexão…",
    "These commands will run as root on the device. Read them before you download.":
      "Estes comandos serão executados como root no dispositivo. Leia-os antes de baixar.",
    "This config is too long for a QR code. Use the file.":
      "Esta configuração é longa demais para um código QR. Use o arquivo.",
    "QR code of the config for {domain}": "Código QR da configuração de {domain}",
    "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.":
      "Os apps de celular não aceitam hooks, por isso não há código QR. Use o arquivo com o wg-quick.",
    "On a phone, scan the code with the WireGuard app. On a computer, import the file.":
      "No celular, escaneie o código com o app WireGuard. No computador, importe o arquivo.",
    "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.":
      "O acesso termina em {time}. Nessa hora, desative o túnel no WireGuard, ou as páginas da internet não vão mais abrir.",
    "Download {filename}": "Baixar {filename}",
    "Copy": "Copiar",
    "A message to send with the file": "Uma mensagem para enviar com o arquivo",
    "Copy the message": "Copiar a mensagem",
    "Show as text": "Mostrar como texto",
    "If this page is on that same phone, use the file.":
      "Se esta página estiver aberta nesse mesmo celular, use o arquivo.",
    "On that device, open `{url}` in a browser.": "Nesse dispositivo, abra `{url}` em um navegador.",
    "Nothing has been saved or connected for {names}. A config cannot be shown again.":
      "Nada foi salvo nem conectado para {names}. Uma configuração não pode ser mostrada de novo.",
    "Discard and leave": "Descartar e sair",
    "Save or scan first. A config cannot be shown again.":
      "Salve ou escaneie primeiro. Uma configuração não pode ser mostrada de novo.",
    "Done": "Pronto",
    "Connect {domain}": "Conectar {domain}",
    "Connect {count} devices": {
      one: "Conectar {count} dispositivo",
      other: "Conectar {count} dispositivos",
    },
    "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.":
      "Esta configuração é a chave do dispositivo. Ela só aparece agora, então deixe esta página aberta até usá-la ou salvá-la.",
    "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.":
      "Cada configuração é a chave de um dispositivo. Elas só aparecem agora, então deixe esta página aberta até usá-las ou salvá-las.",
    "If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same.":
      "Se o navegador bloquear um download por não ser seguro, abra a lista de downloads e escolha **Manter**. Ele avisa porque esta página não tem cadeado. Mesmo assim, o túnel criptografa a página.",
    "Download all as a zip": "Baixar tudo em um zip",
    "Print a sheet": "Imprimir uma folha",
    "Print a sheet for each": "Imprimir uma folha para cada um",
    "Step by step": "Passo a passo",
    "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.":
      "Anotamos que você precisa de ajuda. Isso aparece na página inicial de quem convidou você. Você também pode avisar essa pessoa.",
    "A device has connected with this link. If that was not you, or you have lost your config, ask for help.":
      "Um dispositivo se conectou com este link. Se não foi você, ou se você perdeu sua configuração, peça ajuda.",
    "This link has been used. If you did not save the file, or cannot find it, you need a new link.":
      "Este link já foi usado. Se você não salvou o arquivo ou não o encontra, precisa de um novo link.",
    "Ask for help": "Pedir ajuda",
    "Ask for a new link": "Pedir um novo link",
    "The server did not answer. Check your connection, and try again.":
      "O servidor não respondeu. Verifique sua conexão e tente de novo.",
    "Install WireGuard": "Instale o WireGuard",
    "This free app connects you. Come back to this page when you have it.":
      "Este app gratuito conecta você. Volte a esta página depois de instalá-lo.",
    "Import your config": "Importe sua configuração",
    "Your config is a small file that works as your key.":
      "Sua configuração é um pequeno arquivo que funciona como sua chave.",
    "Download it again": "Baixar de novo",
    "Download my config": "Baixar minha configuração",
    "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.":
      "Se esta página abriu dentro de um app de mensagens, abra-a primeiro no navegador. Apps de mensagens nem sempre salvam arquivos.",
    "Use this on a phone instead": "Prefiro usar em um celular",
    "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.":
      "Instale o WireGuard no celular, toque em + e escaneie este código. A configuração serve para um só dispositivo.",
    "QR code of your config": "Código QR da sua configuração",
    "Open your home page": "Abra sua página inicial",
    "You are connected.": "Você se conectou.",
    "Waiting for you to switch it on…": "Aguardando você ativar…",
    "Not connected yet.": "Ainda sem conexão.",
    "Continue": "Continuar",
    "This opens only while WireGuard is switched on.": "Só abre enquanto o WireGuard estiver ativado.",
    "Measuring…": "Medindo…",
    "{down} Mbit/s down, {up} Mbit/s up": "{down} Mbit/s de download, {up} Mbit/s de upload",
    "Test the speed to the server": "Testar a velocidade até o servidor",
    "To check this browser, open {link}. If no warning comes, it has the certificate.":
      "Para verificar este navegador, abra {link}. Se não aparecer nenhum aviso, ele tem o certificado.",
    "**This browser has our certificate.** There is nothing more to do here.":
      "**Este navegador tem nosso certificado.** Não há mais nada a fazer aqui.",
    "**This browser does not have our certificate yet.** Follow the steps below, then restart it.":
      "**Este navegador ainda não tem nosso certificado.** Siga os passos abaixo e depois reinicie-o.",
    "Check again": "Verificar de novo",
    "It could not be sent. Check your connection, and try again.":
      "Não foi possível enviar. Verifique sua conexão e tente de novo.",
    "Upload": "Enviar",
    "These were not uploaded:": "Estes arquivos não foram enviados:",
    "Try these again": "Enviar estes de novo",
    "iPhone or iPad": "iPhone ou iPad",
    "Get WireGuard from the App Store": "Baixar o WireGuard na App Store",
    "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.":
      "Abra o WireGuard, toque em +, escolha “Create from QR code” (criar com código QR) e aponte a câmera para o código.",
    "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.":
      "Abra o WireGuard, toque em +, escolha “Create from file or archive” (criar a partir de arquivo) e selecione {file} em Downloads.",
    "Allow the VPN when you are asked, and turn on the switch beside {name}.":
      "Permita a VPN quando for solicitado e ative o botão ao lado de {name}.",
    "Android phone": "Celular Android",
    "Get WireGuard from Google Play": "Baixar o WireGuard no Google Play",
    "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.":
      "Abra o WireGuard, toque em +, escolha “Ler código QR” e aponte a câmera para o código.",
    "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.":
      "Abra o WireGuard, toque em +, escolha “Criar a partir de arquivo” e selecione {file} em Downloads.",
    "Turn on the switch beside {name}, and allow the VPN when you are asked.":
      "Ative o botão ao lado de {name} e permita a VPN quando for solicitado.",
    "Windows PC": "PC com Windows",
    "Get WireGuard from wireguard.com": "Baixar o WireGuard em wireguard.com",
    "Open WireGuard, click “Import tunnel(s) from file”, and pick {file}.":
      "Abra o WireGuard, clique em “Importar túnel(s) de arquivo” (“Import tunnel(s) from file”) e selecione {file}.",
    "Click “Activate”.": "Clique em “Ativar” (“Activate”).",
    "Mac": "Mac",
    "Allow the VPN when you are asked, and click “Activate”.":
      "Permita a VPN quando for solicitado e clique em “Activate” (ativar).",
    "Linux PC": "PC com Linux",
    "Get WireGuard from your distribution": "Instalar o WireGuard pela sua distribuição",
    "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.":
      "Instale também o `openresolv` se não houver o comando `resolvconf`. Depois execute `sudo install -m 600 {file} /etc/wireguard/`.",
    "Run `sudo systemctl enable --now wg-quick@{name}`.":
      "Execute `sudo systemctl enable --now wg-quick@{name}`.",
    "Yes, do it": "Sim, fazer isso",
    "I have it on paper": "Já tenho em papel",
    "Uploaded: {amount}.": "Enviados: {amount}.",
    "Here already, and not uploaded again: {amount}.":
      "Já estavam aqui e não foram enviados de novo: {amount}.",
    "This link was withdrawn. If the home page does not open, ask the person who invited you.":
      "Este link foi retirado. Se a página inicial não abrir, fale com quem convidou você.",
    "The device that used this link has connected. Any other device needs a link of its own.":
      "O dispositivo que usou este link se conectou. Qualquer outro precisa de um link próprio.",
    "Cancel": "Cancelar",
  },
  server: {
    "There is no member or device {name}. Check the spelling.":
      "Não existe membro nem dispositivo {name}. Confira a grafia.",
    '{domain} has expired. Give it a later expiry, or "never".':
      '{domain} expirou. Defina uma validade maior, ou "never".',
    "You can open your own devices and sites to a guest. For {name}, ask an admin.":
      "Você pode liberar seus próprios dispositivos e sites para um convidado. Para {name}, peça a um administrador.",
    "An admin decided what {domain} may reach, so only an admin can change that.":
      "Um administrador decidiu o que {domain} pode acessar, então só um administrador pode mudar isso.",
    "A guest needs a last day. Choose a date.": "Um convidado precisa de um último dia. Escolha uma data.",
    "{domain} got a new config a moment ago, and that one is still valid.":
      "{domain} acabou de receber uma nova configuração, e ela continua válida.",
    "{domain} is taken by a site, a service or a server. Choose another name.":
      "{domain} já é usado por um site, um serviço ou um servidor. Escolha outro nome.",
    "{domain} is taken by a DNS record. Remove that, or choose another name.":
      "{domain} já é usado por um registro DNS. Remova-o ou escolha outro nome.",
    "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.":
      "A faixa {range} de {user} está cheia: comporta {most} dispositivos e tem espaço para mais {free}. Exclua um dispositivo primeiro.",
    "There is no member {name}. Check the spelling, or add them first.":
      "Não existe o membro {name}. Confira a grafia ou adicione-o primeiro.",
    "There is no device {name}. Check the spelling against the list.":
      "Não existe o dispositivo {name}. Confira a grafia na lista.",
    "The name holds a line break, a control character or a mark that reverses text. Remove it.":
      "O nome contém uma quebra de linha, um caractere de controle ou uma marca que inverte o texto. Remova esse caractere.",
    "A display name has at most {most} characters. Shorten it.":
      "Um nome de exibição tem no máximo {most} caracteres. Encurte-o.",
    "An admin decided what {domain} may reach, so only an admin can give it more time.":
      "Um administrador decidiu o que {domain} pode acessar, então só um administrador pode dar mais tempo a ele.",
    "An admin decided what {domain} may reach, so only an admin can enable it again.":
      "Um administrador decidiu o que {domain} pode acessar, então só um administrador pode reativá-lo.",
    "Install the WireGuard app from the App Store or from Google Play.":
      "Instale o app WireGuard pela App Store ou pelo Google Play.",
    "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.":
      "Abra o app, toque em +, escolha ler um código QR e aponte a câmera para este código. Dê ao túnel o nome {name}.",
    "Switch the tunnel on, and allow the VPN when you are asked.":
      "Ative o túnel e permita a VPN quando for solicitado.",
    "Open {url} in your browser.": "Abra {url} no seu navegador.",
    "The code is your key, so destroy this sheet afterwards.":
      "O código é sua chave, então destrua esta folha depois.",
    "{name} is too long: a name has at most 63 characters.":
      "{name} é longo demais: um nome tem no máximo 63 caracteres.",
    "The name is empty: use at least one letter or digit.":
      "O nome está vazio: use pelo menos uma letra ou um número.",
    "{name} cannot be a name: use at least one letter or digit.":
      "{name} não serve como nome: use pelo menos uma letra ou um número.",
    "{name} names no device: write it like phone.bob or phone.bob.{tld}.":
      "{name} não é um nome de dispositivo: escreva como phone.bob ou phone.bob.{tld}.",
    "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.":
      "{address} não é um dispositivo de {tld}. Ative seu túnel {tld} no WireGuard ou peça uma configuração a um administrador.",
    "An admin has disabled {user}, with all their devices. Ask an admin.":
      "Um administrador desativou {user}, com todos os seus dispositivos. Fale com um administrador.",
    "{domain} expired at {time}. Ask {user} or an admin to bring it back.":
      "{domain} expirou em {time}. Peça a {user} ou a um administrador para reativá-lo.",
    "{domain} is disabled. Ask {user} or an admin to bring it back.":
      "{domain} está desativado. Peça a {user} ou a um administrador para reativá-lo.",
    "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.":
      "{domain} é um dispositivo limitado: convidados e dispositivos compartilhados não podem fazer isso. Use um dos seus dispositivos pessoais.",
    "Only an admin may do this. Ask one of the admins, who are marked in the directory.":
      "Só um administrador pode fazer isso. Peça a um deles: estão indicados no diretório.",
    "Only {user} or an admin may manage {user}'s devices.":
      "Só {user} ou um administrador pode gerenciar os dispositivos de {user}.",
    "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.":
      "Você não pode cortar nem limitar o acesso de {domain} enquanto o usa. Use outro dispositivo ou peça a um administrador.",
    "An admin has locked the DNS filter on for all of {name}'s devices.":
      "Um administrador mantém o filtro de DNS ativado em todos os dispositivos de {name}.",
    "Your names end in {user}.{tld}. Only an admin can add a name for the whole community.":
      "Seus nomes terminam em {user}.{tld}. Só um administrador pode adicionar um nome para toda a comunidade.",
    "That did not work. Show this message to an admin: {message}":
      "Não deu certo. Mostre esta mensagem a um administrador: {message}",
    "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.":
      "A validade {typed} pode começar pelo dia ou pelo mês. Coloque o ano primeiro, como em 2027-03-01.",
    "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.":
      "A validade {typed} pode começar pelo dia ou pelo ano. Escreva o ano completo, como em 2027-03-01.",
    "The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never.":
      "A validade {typed} não é uma data como 2027-03-01, nem um prazo como 30d ou 12h, nem never.",
    "The expiry {typed} is in the past. To cut a device off now, disable it.":
      "A validade {typed} já passou. Para cortar o acesso de um dispositivo agora, desative-o.",
    "{field} must be a whole number from {least} to {most}, not {typed}.":
      "{field} deve ser um número inteiro de {least} a {most}, e não {typed}.",
    'dns must be up to 8 IP addresses, or "none", not {typed}.':
      'dns deve conter até 8 endereços IP, ou "none", e não {typed}.',
    "In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`.":
      "No **Thunderbird**, escolha **Nova agenda › Na rede**. Digite `{user}` e `{url}`.",
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.":
      "Para os contatos, abra o catálogo de endereços e escolha **Adicionar catálogo de endereços CardDAV**. Digite os mesmos dados lá.",
    "Calendars and contacts": "Calendários e contatos",
    "Keep them in step on all your devices.": "Mantenha-os sincronizados em todos os seus dispositivos.",
    "Install **DAVx⁵**, from F-Droid or Google Play.":
      "Instale o **DAVx⁵** pelo F-Droid ou pelo Google Play.",
    "Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`.":
      "Adicione uma conta e escolha **Entrar com URL e nome de usuário**. Digite `{url}` e `{user}`.",
    "Tick the calendars and address books that you want. They then appear in your usual apps.":
      "Marque os calendários e as listas de contatos que quiser. Eles passam a aparecer nos seus apps de sempre.",
    "Server": "Servidor",
    "Calendar": "Calendário",
    "Contacts": "Contatos",
    "Everyone's calendar": "Calendário de todos",
    "Address book of the members": "Contatos dos membros",
    "User name": "Nome de usuário",
    "DHCP": "DHCP",
    "Addresses, names and ad blocking for the hosts on the server's LAN.":
      "Endereços, nomes e bloqueio de anúncios para os dispositivos da rede local do servidor.",
    "It expired on {day}. Give it a later expiry.": "Ele expirou em {day}. Defina uma validade maior.",
    "It is disabled. Enable it.": "Ele está desativado. Ative-o.",
    "The server's tunnel is not up. Ask whoever runs the server to start it.":
      "O túnel do servidor não está ativo. Peça a quem cuida do servidor para iniciá-lo.",
    "The server has not loaded this device yet. If this lasts, ask an admin to run the check.":
      "O servidor ainda não carregou este dispositivo. Se continuar assim, peça a um administrador para executar a verificação.",
    "It is connected. If some pages hang while they load, set its MTU to 1280.":
      "Ele está conectado. Se algumas páginas travarem ao carregar, ajuste o MTU dele para 1280.",
    "It was last connected {ago}. It is off or asleep, or its network blocks VPNs.":
      "Ele se conectou pela última vez {ago}. Está desligado ou em repouso, ou a rede dele bloqueia VPNs.",
    "It reaches the server, but cannot connect. Its config may be damaged: make a new one.":
      "Ele chega ao servidor, mas não consegue se conectar. A configuração pode estar danificada: crie uma nova.",
    "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.":
      "Este dispositivo ainda não se conectou, ou não desde que o servidor iniciou. O túnel dele está ativado? Ele precisa da configuração mais recente e de uma rede que deixe sair UDP para {endpoint}.",
    "Only {user} can decide that.": "Só {user} pode decidir isso.",
    "Others leave through {domain}, so it cannot use an exit itself.":
      "Outras pessoas acessam a internet por {domain}, então ele mesmo não pode usar uma saída.",
    "At most {most} devices can use Tor at once.":
      "No máximo {most} dispositivos podem usar o Tor ao mesmo tempo.",
    "The file server is not answering. Try again in a minute.":
      "O servidor de arquivos não está respondendo. Tente de novo em um minuto.",
    "This could not be put into the bin, so nothing was deleted.":
      "Não foi possível mover para a lixeira, então nada foi excluído.",
    "{name} could not be restored.": "Não foi possível restaurar {name}.",
    "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.":
      "Só um administrador, ou o membro que o mandou para a lixeira, pode excluir de vez um item da pasta compartilhada.",
    "{name} cannot go there.": "Não é possível colocar {name} lá.",
    "Something called {name} is there already.": "Já existe algo chamado {name} lá.",
    "{name} is locked, because someone has it open. Try again later.":
      "{name} está bloqueado porque alguém está com ele aberto. Tente de novo mais tarde.",
    "Files": "Arquivos",
    "Your private folder, and one that everyone shares.":
      "Sua pasta particular e outra que todos compartilham.",
    "Your folder": "Sua pasta",
    "Shared folder": "Pasta compartilhada",
    "In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`.":
      "No Explorador de Arquivos, clique com o botão direito em **Este Computador**, escolha **Mapear unidade de rede** e digite `{url}`.",
    "In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.":
      "No Finder, escolha **Ir › Conectar ao Servidor**, digite `{url}` e conecte-se como convidado.",
    "In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.":
      "No Arquivos do GNOME, abra `davs://{host}/`. No Dolphin, abra `webdavs://{host}/`.",
    "There is no such file or folder. Someone may have moved or deleted it.":
      "Esse arquivo ou pasta não existe. Alguém pode ter movido ou excluído o item.",
    "{name} cannot be the name of a file or folder. Choose a short name without a slash.":
      "{name} não pode ser o nome de um arquivo ou pasta. Escolha um nome curto e sem barra.",
    "{site} is not answering": "{site} não está respondendo",
    "The device or the app behind it may be switched off. Try again later.":
      "O dispositivo ou o app dele pode estar desligado. Tente de novo mais tarde.",
    "That did not work": "Não deu certo",
    "There is no room for this. Your storage or the server's disk is full.":
      "Não há espaço para isso. Seu armazenamento ou o disco do servidor está cheio.",
    "{site} is open to you, but does not allow this request.":
      "Você tem acesso a {site}, mas ele não permite esta solicitação.",
    "{site} is not open to you": "Você não tem acesso a {site}",
    "Its owner or an admin has not let this device in.":
      "O dono ou um administrador não liberou este dispositivo.",
    "For help, ask {names}.": "Peça ajuda a {names}.",
    "For help, ask the person who gave you this address.":
      "Peça ajuda a quem passou este endereço para você.",
    "Back to the home page": "Voltar ao início",
    "There can be {most} open invitations of yours. Withdraw some first.":
      "Você pode ter até {most} convites pendentes. Revogue alguns primeiro.",
    "Give at least one name.": "Informe pelo menos um nome.",
    "That is too long for a name, or looks like a key.":
      "Isso é longo demais para um nome, ou parece uma chave.",
    "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.":
      "Este link expirou, foi revogado ou não foi copiado inteiro. Peça um novo a quem convidou você.",
    "This link has been used already. If you did not save your config, open the link again and ask for a new one.":
      "Este link já foi usado. Se você não salvou sua configuração, abra o link de novo e peça outro.",
    "This link has not been used yet. Open it again, and follow the steps.":
      "Este link ainda não foi usado. Abra-o de novo e siga os passos.",
    "Hello {name}. You are invited to {tld}, our private network.":
      "Olá, {name}. Este é seu convite para {tld}, nossa rede privada.",
    "Open this link on the phone or computer that you want to connect:":
      "Abra este link no celular ou computador que você quer conectar:",
    "It works once, and should be used before {day}. Please do not pass it on.":
      "Ele só funciona uma vez e deve ser usado antes de {day}. Por favor, não o repasse.",
    "Install the WireGuard app: {url}": "Instale o app WireGuard: {url}",
    "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.":
      "Salve o arquivo anexo {filename}. No WireGuard, escolha importar um túnel de um arquivo e selecione-o.",
    "Please do this before {day}. The file is your key, so do not pass it on.":
      "Por favor, faça isso antes de {day}. O arquivo é sua chave, então não o repasse.",
    "Invitation for {device}": "Convite para {device}",
    "Please do this before {day}.": "Por favor, faça isso antes de {day}.",
    "There is no invitation {name}. Check it against the list.":
      "Não existe o convite {name}. Confira na lista.",
    "Install **Thunderbird**, add an account, and enter the address `{address}`.":
      "Instale o **Thunderbird**, adicione uma conta e digite o endereço `{address}`.",
    "It finds the servers by itself. If it does not, enter the settings above by hand.":
      "Ele encontra os servidores sozinho. Se não encontrar, digite você mesmo os ajustes acima.",
    "Some apps, such as FairEmail, refuse an address that has no dot after the @.":
      "Alguns apps, como o FairEmail, recusam endereços sem ponto depois do @.",
    "Mail": "E-mail",
    "Write to the other members from your mail app.":
      "Escreva para os outros membros pelo seu app de e-mail.",
    "Address": "Endereço",
    "Also": "Também",
    "IMAP, with TLS": "IMAP, com TLS",
    "SMTP, with TLS": "SMTP, com TLS",
    "There is no sign-in client {name}.": "Não existe o cliente de login {name}.",
    "Give between one and {most} redirect URLs.": "Informe de uma a {most} URLs de redirecionamento.",
    "You have {most} sign-in clients. Remove one first.":
      "Você já tem {most} clientes de login. Remova um primeiro.",
    "This app is not registered for signing in. Tell whoever runs it.":
      "Este app não está registrado para login. Avise quem cuida dele.",
    "This app gave a redirect URL that is not registered for it. Tell whoever runs it.":
      "Este app informou uma URL de redirecionamento que não está registrada para ele. Avise quem cuida dele.",
    "This device has started too many sign-ins. Wait a minute.":
      "Este dispositivo iniciou logins demais. Espere um minuto.",
    "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.":
      "{url} não é uma URL de redirecionamento. Informe a URL inteira, como https://blog.example/callback, com o nome em minúsculas e sem # nem *.",
    "The redirect URL must have a name that ends in {name}.":
      "O nome na URL de redirecionamento precisa terminar em {name}.",
    "You have {most} records. Remove one first.": "Você já tem {most} registros. Remova um primeiro.",
    "There is no such record. Check it against the list.": "Esse registro não existe. Confira na lista.",
    "{name} cannot be the name of a record of type {type}.":
      "{name} não pode ser o nome de um registro do tipo {type}.",
    "The value of a record of type {type} is like: {example}.":
      "O valor de um registro do tipo {type} tem esta forma: {example}.",
    "There is no site {name}. Check it against the list.": "Não existe o site {name}. Confira na lista.",
    "A site leads to a whole app. Leave out {path}.": "Um site leva a um app inteiro. Tire {path}.",
    "A site leads to a device's name and a port, like pc.alice:8080.":
      "Um site leva ao nome de um dispositivo e a uma porta, como pc.alice:8080.",
    "There is no device {name} here. Name one with its member, like pc.alice:8080.":
      "Não existe o dispositivo {name} aqui. Informe um junto com o membro, como pc.alice:8080.",
    "{domain} can lead only to {owner}'s devices.": "{domain} só pode levar a dispositivos de {owner}.",
    "A site is named like blog.alice, or for the whole community like wiki.":
      "Um site tem um nome como blog.alice, ou como wiki se for para toda a comunidade.",
    "{domain} is taken. Choose another name.": "{domain} já está em uso. Escolha outro nome.",
    "You have {most} sites. Remove one first.": "Você já tem {most} sites. Remova um primeiro.",
    "Time": "Hora",
    "Set your clocks by the server.": "Acerte seus relógios pelo servidor.",
    "NTP server": "Servidor NTP",
    "Install **Linphone**, and choose to use a third-party SIP account.":
      "Instale o **Linphone** e escolha usar uma conta SIP própria (de terceiros).",
    "Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**.":
      "Digite o nome de usuário `{user}` e o domínio `{tld}` e escolha o transporte **TCP**.",
    "To call a member, type their name. Your device rings only while the app is running.":
      "Para ligar para um membro, digite o nome dele. Seu dispositivo só toca enquanto o app está em execução.",
    "Calls": "Chamadas",
    "Call the other members by their names.": "Ligue para os outros membros pelo nome.",
    "There is no page at this address.": "Não há nenhuma página neste endereço.",
    "What is it called?": "Qual é o nome dele?",
    "phone": "celular",
    "Add a device": "Adicionar um dispositivo",
    "Home": "Início",
    "A device that is with you": "Um dispositivo que está com você",
    "You get a code to scan with it, or a file to import.":
      "Você recebe um código para escanear com ele, ou um arquivo para importar.",
    "Add device": "Adicionar dispositivo",
    "Exit": "Saída",
    "None": "Nenhuma",
    "Send an alert when it is away": "Enviar um alerta quando estiver desconectado",
    "Alerts": "Alertas",
    "This is for a device that should always be connected, such as a NAS or a camera.":
      "Serve para um dispositivo que deve estar sempre conectado, como um NAS ou uma câmera.",
    "You are told when it has not been connected for {minutes} min.":
      "Você recebe um alerta após {minutes} min sem conexão.",
    "Stop these alerts": "Parar estes alertas",
    "Our server has a new key, so this config no longer connects.":
      "Nosso servidor tem uma chave nova, por isso esta configuração não conecta mais.",
    "All data of {name} was downloaded.": "Todos os dados de {name} foram baixados.",
    "An admin has downloaded all data of {name}.": "Um administrador baixou todos os dados de {name}.",
    "Something was changed while this was downloaded, and may be missing here. Download it again.":
      "Algo mudou durante o download e pode estar faltando aqui. Baixe de novo.",
    "Take your data with you": "Leve seus dados com você",
    "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.":
      "Um arquivo zip reúne seus arquivos, e-mails, calendários e contatos, para importar em outros programas. Ele ocupa cerca de {size}.",
    "Download all my data": "Baixar todos os meus dados",
    "It leaves out the bin, the shared folder and the common calendar.":
      "Ele não inclui a lixeira, a pasta compartilhada nem o calendário comum.",
    "All its internet traffic then leaves through that exit, or not at all.":
      "Todo o tráfego de internet dele passa então por essa saída, ou não sai.",
    "Networks behind it": "Redes atrás dele",
    "Rules": "Regras",
    "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.":
      "Só os administradores veem isto. Um dispositivo com regras próprias deixa de ser pessoal: não pode adicionar dispositivos nem usar os serviços.",
    "Rules, internet, exit and networks": "Regras, internet, saída e redes",
    "Save rules": "Salvar regras",
    "the whole community": "toda a comunidade",
    "the internet": "a internet",
    "It may reach {names}.": "Ele pode acessar {names}.",
    "It may reach nothing but these pages.": "Ele só pode acessar estas páginas.",
    "It may not reach {names}.": "Ele não pode acessar {names}.",
    "An admin decided that.": "Um administrador decidiu isso.",
    "Kind of device": "Tipo de dispositivo",
    "You are using this device, so it stays personal. To change that, use another of your devices.":
      "Você está usando este dispositivo, então ele continua pessoal. Para mudar isso, use outro dos seus dispositivos.",
    "Save the kind": "Salvar o tipo",
    "Visitors": "Visitantes",
    "This matters for a device that offers something, such as shared folders or a printer.":
      "Isso importa para um dispositivo que oferece algo, como pastas compartilhadas ou uma impressora.",
    "Save visitors": "Salvar visitantes",
    "Who may reach it?": "Quem pode acessá-lo?",
    "Certificate": "Certificado",
    "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.":
      "Você só precisa dele para rodar um servidor web com HTTPS neste dispositivo. Ele cobre o nome do dispositivo, todos os nomes abaixo dele e seus endereços.",
    "Valid until {day}. A download in the last third of its life renews it.":
      "Válido até {day}. Ele é renovado se você o baixar no último terço da validade.",
    "It is issued at the first download.": "Ele é emitido no primeiro download.",
    "Fetch it with curl": "Baixar com o curl",
    "Use it in {program}": "Usar no {program}",
    "Keep the key here, with certbot": "Manter a chave aqui, com o certbot",
    "Know your visitors, in {program}": "Identificar seus visitantes no {program}",
    "A .p12 with a password, or RSA": "Um .p12 com senha, ou RSA",
    "Download": "Baixar",
    "Password": "Senha",
    "Apple's systems and Java need one.": "Os sistemas da Apple e o Java exigem uma.",
    "Kind of key": "Tipo de chave",
    "RSA, for old software": "RSA, para programas antigos",
    "This device may now use the internet through our server, and its config does not do that yet.":
      "Este dispositivo agora pode usar a internet pelo nosso servidor, mas a configuração dele ainda não faz isso.",
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.":
      "Este dispositivo não pode mais usar a internet pelo nosso servidor. Com a configuração atual, ele fica sem internet enquanto o túnel está ativado.",
    "There are new networks that this device may reach, and its config does not lead there.":
      "Há novas redes que este dispositivo pode acessar, mas a configuração dele não leva até elas.",
    "Others may now reach the internet through this device, and its config does not let them yet.":
      "Agora outras pessoas têm permissão para acessar a internet por este dispositivo, mas a configuração dele ainda não deixa.",
    "The community's servers have changed, and this config does not have them all right.":
      "Os servidores da comunidade mudaram, e nem todos estão certos nesta configuração.",
    "New config": "Nova configuração",
    "The present config stops working at once, so have the device with you.":
      "A configuração atual para de funcionar na hora, então esteja com o dispositivo.",
    "Make a new config": "Criar nova configuração",
    "Edit the present config": "Editar a configuração atual",
    "In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.":
      "No app WireGuard, escolha o túnel e depois Editar (Edit). Salve quando terminar.",
    "Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`.":
      "Substitua os IPs permitidos (Allowed IPs) do primeiro par (Peer). No app de celular, cole só o que vem depois do `=`.",
    "Replace the DNS servers.": "Substitua os servidores DNS.",
    "Add these lines to the section [Interface].": "Adicione estas linhas à seção [Interface].",
    "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.":
      "Mantenha o primeiro par (Peer) e substitua os outros por estes. Dê a cada um a mesma chave pré-partilhada (Preshared key) do primeiro.",
    "Keep the first peer, and delete the others.": "Mantenha o primeiro par (Peer) e exclua os outros.",
    "I have made these changes": "Já fiz essas alterações",
    "This config is up to date.": "Esta configuração está atualizada.",
    "Replace the endpoint of the first peer.": "Substitua o endpoint do primeiro par.",
    "Set the MTU.": "Defina a MTU.",
    "The server does not answer on port {port}. Its operator can add that to extra_ports.":
      "O servidor não responde na porta {port}. Quem o administra pode adicioná-la a extra_ports.",
    "Another port": "Outra porta",
    "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.":
      "Algumas escolas e hotéis bloqueiam a porta habitual, e outra pode passar. Escolha-a antes de ir. Onde todo o UDP é bloqueado, o app WireGuard não consegue se conectar.",
    "Use this port": "Usar esta porta",
    "This config does not have the chosen port yet.": "Esta configuração ainda não tem a porta escolhida.",
    "{port}, the usual one": "{port}, a habitual",
    "This config calls our server at an earlier address or port, which may stop working.":
      "Esta configuração chama nosso servidor em um endereço ou porta anterior, que pode deixar de funcionar.",
    "This config calls our server at a port where it no longer answers.":
      "Esta configuração chama nosso servidor em uma porta em que ele não responde mais.",
    "This config has a second DNS server, which would get around its ad blocking or its exit.":
      "Esta configuração tem um segundo servidor DNS, que contornaria o bloqueio de anúncios ou a saída.",
    "At home": "Em casa",
    "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.":
      "Um dispositivo que está sempre em casa alcança a impressora e afins diretamente. Sua configuração então não leva a nenhuma rede doméstica pelo túnel.",
    "This device never leaves home": "Este dispositivo nunca sai de casa",
    "This device stays at home, and its config still leads to a home's network through the tunnel.":
      "Este dispositivo fica em casa, e sua configuração ainda leva a uma rede doméstica pelo túnel.",
    "Port": "Porta",
    "Something has changed again meanwhile. Compare the lines once more.":
      "Algo mudou de novo nesse meio-tempo. Compare as linhas mais uma vez.",
    "default": "padrão",
    "Connection": "Conexão",
    "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.":
      "Estes ajustes raramente são necessários. Eles entram na próxima configuração do dispositivo. Na atual, edite as linhas MTU, PersistentKeepalive e DNS.",
    "Save connection": "Salvar conexão",
    "If some pages hang while they load, try 1280.": "Se algumas páginas travarem ao carregar, tente 1280.",
    "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.":
      "A cada quantos segundos o dispositivo chama o servidor. 0 economiza bateria, mas os outros podem não conseguir acessar o dispositivo.",
    "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.":
      "Os endereços de outros servidores DNS, ou “none”. Com isso, os nomes da comunidade param de funcionar neste dispositivo.",
    "Overview": "Resumo",
    "Access": "Acesso",
    "Settings": "Ajustes",
    "{user}'s devices": "Dispositivos de {user}",
    "You are using this device. To cut it off, use another of your devices, or ask an admin.":
      "Você está usando este dispositivo. Para cortar o acesso dele, use outro dos seus dispositivos ou peça a um administrador.",
    "Whoever has {name} can still connect with it. Nothing is cut off until you choose.":
      "Quem estiver com {name} ainda pode se conectar com ele. Nada é cortado até você escolher.",
    "It may turn up again": "Talvez ele apareça",
    "It cannot connect until you enable it again under Settings.":
      "Ele não poderá se conectar até você reativá-lo em Ajustes.",
    "Cut it off for now": "Cortar o acesso por enquanto",
    "I have a replacement": "Tenho outro no lugar dele",
    "The old one is cut off for good. The new one gets its name, its address and its settings.":
      "O antigo perde o acesso de vez. O novo fica com o nome, o endereço e os ajustes dele.",
    "Cut it off, and connect the new one": "Cortar e conectar o novo",
    "It is gone, or was stolen": "Sumiu de vez, ou foi roubado",
    "Its config, its name, its certificates and its sites end for good.":
      "A configuração, o nome, os certificados e os sites dele acabam de vez.",
    "Delete {name}": "Excluir {name}",
    "Type {name} to confirm": "Digite {name} para confirmar",
    "The config of {name} is out of date.": "A configuração de {name} está desatualizada.",
    "Update {name}": "Atualizar {name}",
    "I lost this device": "Perdi este dispositivo",
    "Get a new config": "Obter nova configuração",
    "Name": "Nome",
    "Expired": "Expirado",
    "Expires": "Expira",
    "Added": "Adicionado",
    "Connects from": "Conecta-se de",
    "The device stays connected. Certificates for the old name are revoked.":
      "O dispositivo continua conectado. Os certificados do nome antigo são revogados.",
    "Rename": "Renomear",
    "Owner": "Dono",
    "An imported device can be handed to a member. It keeps its old address until it gets a new config.":
      "Um dispositivo importado pode ser transferido para um membro. Ele mantém o endereço antigo até receber uma nova configuração.",
    "Hand over": "Transferir",
    "Member": "Membro",
    "Disable": "Desativar",
    "Enable": "Ativar",
    "A disabled device cannot connect. It keeps its name, address and config.":
      "Um dispositivo desativado não pode se conectar. Ele mantém o nome, o endereço e a configuração.",
    "An admin disabled it, and only an admin can enable it again.":
      "Um administrador o desativou, e só um administrador pode reativá-lo.",
    "Disable device": "Desativar dispositivo",
    "Enable device": "Ativar dispositivo",
    "Delete": "Excluir",
    "Admin": "Admin",
    "No devices.": "Nenhum dispositivo.",
    "{count} more": "Mais {count}",
    "Addresses": "Endereços",
    "Directory": "Diretório",
    "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.":
      "Estes são os membros e seus dispositivos. Se você tem seu próprio firewall ou servidor web, são os endereços de um membro que você deve liberar lá.",
    "A member, device or address": "Membro, dispositivo ou endereço",
    "These configs are out of date too: {names}": "Estas configurações também estão desatualizadas: {names}",
    "Show me how": "Ver como",
    "Install our certificate to stop browser warnings.":
      "Instale nosso certificado para evitar os avisos do navegador.",
    "See why": "Ver por quê",
    "Not connected yet: {names}": "Ainda sem conexão: {names}",
    "Add a second device": "Adicionar outro dispositivo",
    "This is the only device that can open the admin pages. Add another, in case you lose it.":
      "Este é o único dispositivo que pode abrir as páginas de administração. Adicione outro, para o caso de perdê-lo.",
    "until {day}": "até {day}",
    "Hello, {name}": "Olá, {name}",
    "Welcome": "Boas-vindas",
    "You are a guest of {user}.": "Você está aqui a convite de {user}.",
    "{name} is a shared device. To change anything, {user} must use a personal one.":
      "{name} é um dispositivo compartilhado. Para mudar algo, {user} precisa usar um pessoal.",
    "Left to set up": "Falta fazer",
    "Services": "Serviços",
    "This device": "Este dispositivo",
    "Your devices": "Seus dispositivos",
    "Hosting": "Hospedar",
    "Share an app that runs on one of your devices. Every name that ends in {name} is yours.":
      "Compartilhe um app que roda em um dos seus dispositivos. Todos os nomes que terminam em {name} são seus.",
    "As an admin, you manage all other names too.":
      "Como administrador, você também gerencia todos os outros nomes.",
    "Open this page in Safari, tap **Get the certificate**, and allow the profile.":
      "Abra esta página no Safari, toque em **Baixar o certificado** e permita o perfil.",
    "In **Settings**, tap **Profile Downloaded**, then **Install**.":
      "Em **Ajustes**, toque em **Perfil Baixado** e depois em **Instalar**.",
    "Under **General › About › Certificate Trust Settings**, switch on our certificate.":
      "Em **Geral › Sobre › Ajustes de Confiança do Certificado**, ative nosso certificado.",
    "Click {profile}, and open the file. It sets up mail, calendars and contacts together.":
      "Clique em {profile} e abra o arquivo. Ele configura e-mail, calendários e contatos de uma só vez.",
    "In **System Settings**, search for **profile**, and install it there.":
      "Em **Ajustes do Sistema**, pesquise **perfil** e instale-o lá.",
    "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.":
      "Em **Geral › Sobre › Ajustes de Confiança do Certificado**, ative **{name}**. Sem este passo, ele não é considerado confiável.",
    "Get the certificate with the button above.": "Baixe o certificado com o botão acima.",
    "In **Settings**, search for **CA certificate**, and choose **Install anyway**.":
      "Em **Configurações**, pesquise **Certificado de CA** e escolha **Instalar mesmo assim**.",
    "Pick the downloaded file. Browsers then trust it; many other apps do not.":
      "Selecione o arquivo baixado. Os navegadores passam a confiar nele; muitos outros apps, não.",
    "Get the certificate, open it, and click **Install Certificate**.":
      "Baixe o certificado, abra-o e clique em **Instalar Certificado**.",
    "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.":
      "Escolha **Colocar todos os certificados no repositório a seguir** e depois **Autoridades de Certificação Raiz Confiáveis**.",
    "Finish, and confirm the warning.": "Conclua e confirme o aviso.",
    "Get the certificate, and open it. That adds it to **Keychain Access**.":
      "Baixe o certificado e abra-o. Assim ele é adicionado ao **Acesso às Chaves**.",
    "Double-click **{name}** there, and unfold **Trust**.":
      "Lá, clique duas vezes em **{name}** e expanda **Confiar**.",
    "Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window.":
      "Em **SSL (Secure Sockets Layer)**, escolha **Confiar Sempre** e feche a janela.",
    "On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`.":
      "No Debian ou Ubuntu, execute `{debian}`. No Fedora ou Arch, execute `{fedora}`.",
    "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.":
      "O Chrome e o Chromium podem ter uma lista própria: importe-o em **Configurações › Privacidade e segurança › Segurança › Gerenciar certificados**.",
    "Get the certificate. If Firefox asks what to trust it for, go to the last step.":
      "Baixe o certificado. Se o Firefox perguntar para que confiar nele, vá para o último passo.",
    "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.":
      "Em **Configurações**, pesquise **certificados** e escolha **Ver certificados › Autoridades › Importar**.",
    "Tick **Trust this CA to identify websites**.": "Marque **Confiar nesta CA para identificar sites**.",
    "Our certificate": "Nosso certificado",
    "Stop browser warnings": "Evitar os avisos do navegador",
    "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.":
      "Os navegadores mostram avisos nos sites de {tld} até conhecerem nosso certificado. Instale-o uma vez em cada dispositivo.",
    "You do not need this for names that end in {domain}, like {link}. Every browser trusts those.":
      "Você não precisa dele para nomes que terminam em {domain}, como {link}. Todos os navegadores confiam neles.",
    "Install it": "Instalar",
    "Get the certificate": "Baixar o certificado",
    "Is it safe?": "É seguro?",
    "Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen.":
      "Sim. Ele só pode atestar nomes que terminam em **.{tld}** e os endereços `{ipv4}` e `{ipv6}`. Os navegadores impõem esse limite, então ele não pode atestar seu banco nem qualquer outro site, mesmo que a chave dele seja roubada.",
    "This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that.":
      "Este certificado **não tem limites**: quem tiver a chave dele pode atestar qualquer site, inclusive o do seu banco. Só o instale se você confia a esse ponto em quem cuida deste servidor.",
    "SHA-256 fingerprint": "Impressão digital SHA-256",
    "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.":
      "Seu sistema mostra uma impressão digital SHA-256 quando você instala o certificado. Ela deve ser igual a esta.",
    "Connected": "Conectado",
    "Why is it not connected?": "Por que não está conectado?",
    "Decide": "Decidir",
    "An admin asks whether others may reach the internet through {domain}.":
      "Um administrador pergunta se outras pessoas podem acessar a internet por {domain}.",
    "Others can reach the internet through {domain}.":
      "Outras pessoas podem acessar a internet por {domain}.",
    "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.":
      "Tudo o que elas fizerem na internet vai parecer vir da sua casa, e você pode ter que responder por isso. O uso também consome velocidade e dados da sua conexão.",
    "They cannot reach that device or your home network this way. You can stop at any time.":
      "Por esse caminho, elas não conseguem acessar esse dispositivo nem a rede da sua casa. Você pode parar quando quiser.",
    "The device must run Linux with nftables, and needs a new config after you agree.":
      "O dispositivo precisa rodar Linux com nftables e vai precisar de uma nova configuração depois que você aceitar.",
    "Yes, share it": "Sim, compartilhar",
    "Stop sharing": "Parar de compartilhar",
    "No, do not share it": "Não compartilhar",
    "Bin": "Lixeira",
    "What is deleted stays here for 30 days.": "O que é excluído fica aqui por 30 dias.",
    "The bin is empty.": "A lixeira está vazia.",
    "Tick what you want to get back.": "Marque o que você quer recuperar.",
    "Restore": "Restaurar",
    "Erase for good": "Excluir de vez",
    "Empty the bin": "Esvaziar a lixeira",
    "Move": "Mover",
    "New folder": "Nova pasta",
    "Create": "Criar",
    "To upload files here, allow scripts for this page.":
      "Para enviar arquivos aqui, permita scripts nesta página.",
    "This folder is empty.": "Esta pasta está vazia.",
    "There is room for {size} more.": "Há espaço para mais {size}.",
    "Nothing is blocked.": "Nada é bloqueado.",
    "Ads and trackers are blocked.": "Anúncios e rastreadores são bloqueados.",
    "An admin keeps this on.": "Um administrador mantém isso ativado.",
    "Start blocking": "Bloquear",
    "Stop blocking": "Parar de bloquear",
    "Ad blocking": "Bloqueio de anúncios",
    "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.":
      "Se uma página ou um app não funcionar direito, pare de bloquear nesse dispositivo. Pode levar alguns minutos para fazer efeito.",
    "Device": "Dispositivo",
    "State": "Estado",
    "Nothing is blocked. An admin can turn that on.":
      "Nada é bloqueado. Um administrador pode ativar o bloqueio.",
    "Turn it off for a device, and see what your devices look up.":
      "Desative-o em um dispositivo e veja quais nomes seus dispositivos consultam.",
    "Choose a list": "Escolher uma lista",
    "If you like, block ads and trackers for everyone.":
      "Se quiser, bloqueie anúncios e rastreadores para todos.",
    "A page on another site tried to make this change. Make it from the dashboard itself.":
      "Uma página de outro site tentou fazer esta alteração. Faça-a diretamente nestas páginas.",
    "A member may ask for {most} changes a minute. Wait a minute.":
      "Um membro pode pedir {most} alterações por minuto. Espere um minuto.",
    "Disabled": "Desativado",
    "Imported": "Importado",
    "Guest": "Convidado",
    "Shared": "Compartilhado",
    "Display name": "Nome de exibição",
    "It stands beside the name in lists, and can be in any script.":
      "Ele aparece ao lado do nome nas listas e pode estar em qualquer alfabeto.",
    "Save how it is shown": "Salvar nome de exibição",
    "Shown as": "Exibido como",
    "Type {name} to confirm.": "Digite {name} para confirmar.",
    "Search": "Buscar",
    "Nothing matches “{words}”.": "Nenhum resultado para “{words}”.",
    "None yet.": "Nada ainda.",
    "{count} devices": { one: "{count} dispositivo", other: "{count} dispositivos" },
    "{count} members": { one: "{count} membro", other: "{count} membros" },
    "{amount}, page {page} of {pages}": "{amount}, página {page} de {pages}",
    "Previous": "Anterior",
    "Next": "Próxima",
    "Choose a folder": "Escolha uma pasta",
    "Back to {name}": "Voltar para {name}",
    "Move here": "Mover para cá",
    "To rename something, select only that.": "Para renomear um item, selecione só ele.",
    "Folders above": "Pastas acima",
    "Select {name}": "Selecionar {name}",
    "Select something first.": "Selecione algo primeiro.",
    "No other member can open it. If an admin downloads it, the list of recent changes says so.":
      "Nenhum outro membro pode abri-la. Se um administrador a baixar, isso aparece nas alterações recentes.",
    "Every member can add, change and delete things here.":
      "Aqui todos os membros podem adicionar, alterar e excluir itens.",
    "Your storage": "Seu armazenamento",
    "Open your files on a computer": "Abra seus arquivos em um computador",
    "Actions": "Ações",
    "Language": "Idioma",
    "This translation was made by a language model, and may have mistakes.":
      "Esta tradução foi feita por um modelo de linguagem e pode ter erros.",
    "The backup has started.": "O backup começou.",
    "The change is saved, but not yet in force everywhere. The server keeps trying.":
      "A alteração foi salva, mas ainda não vale em todos os lugares. O servidor continua tentando.",
    "Skip to the content": "Pular para o conteúdo",
    "Main menu": "Menu principal",
    "This is a local view, as {domain}. It changes the files, and does not touch any tunnel.":
      "Esta é uma visualização local, como {domain}. Ela altera os arquivos e não mexe em nenhum túnel.",
    "This server is a copy, for reading. Make changes at {link}.":
      "Este servidor é uma cópia, só para leitura. Faça as alterações em {link}.",
    "You are on {domain}": "Você está usando {domain}",
    "The internet, through our server": "A internet, pelo nosso servidor",
    "The site {name}": "O site {name}",
    "Everything on {name}": "Tudo em {name}",
    "What may the guest reach?": "O que o convidado pode acessar?",
    "Type other rules": "Digitar outras regras",
    "All that it may reach now": "Tudo o que ele pode acessar agora",
    "Everything else in the community stays closed to the guest.":
      "Todo o resto da comunidade fica fechado para o convidado.",
    "Last day": "Último dia",
    "Or an exact end": "Ou um término exato",
    "What kind of device is it?": "Que tipo de dispositivo é?",
    "Personal": "Pessoal",
    "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.":
      "Um celular ou computador que só o dono usa. Ele age em nome do dono, com todos os direitos de um administrador.",
    "A phone or computer that only its owner uses. It acts as its owner.":
      "Um celular ou computador que só o dono usa. Ele age em nome do dono.",
    "A TV, a server or a family computer. It uses the network, and never acts as its owner.":
      "Uma TV, um servidor ou um computador da família. Ele usa a rede e nunca age em nome do dono.",
    "A visitor's device. Its access ends on a date, and it reaches only what you tick.":
      "O dispositivo de uma visita. O acesso termina em uma data e vale só para o que você marcar.",
    "Which members?": "Quais membros?",
    "Type devices or other names": "Digitar dispositivos ou outros nomes",
    "Only its owner": "Só o dono",
    "Its owner and some members": "O dono e alguns membros",
    "Everyone in the community": "Todos na comunidade",
    "The whole community": "Toda a comunidade",
    "All devices of {name}": "Todos os dispositivos de {name}",
    "Allow only these": "Permitir só isto",
    "With nothing ticked, the community's default applies. A typed rule that starts with ! denies.":
      "Sem nada marcado, vale o padrão da comunidade. Uma regra digitada que começa com ! nega o acesso.",
    "Internet through the server": "Internet pelo servidor",
    "New configs then send all traffic through the tunnel.":
      "As novas configurações passam a enviar todo o tráfego pelo túnel.",
    "This device is not known here": "Não reconhecemos este dispositivo",
    "This is not open to you": "Você não tem acesso a isto",
    "The server's disk has no room for this. Delete something and empty the bin, or ask an admin.":
      "O disco do servidor não tem espaço para isso. Exclua algo e esvazie a lixeira, ou fale com um administrador.",
    "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.":
      "Isso não cabe: você usa {used} de {limit}. Exclua arquivos ou e-mails e esvazie a lixeira, ou peça mais espaço a um administrador.",
    "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.":
      "Isso não cabe: a pasta compartilhada ocupa {used} de {limit}. Exclua arquivos dela e esvazie a lixeira, ou peça mais espaço a um administrador.",
    "Not found": "Não encontrado",
    "Try again": "Tentar de novo",
    "This link does not work": "Este link não funciona",
    "Show more": "Mostrar mais",
    "An invitation": "Um convite",
    "The server itself": "O próprio servidor",
    "An edit of the server's files": "Uma edição nos arquivos do servidor",
    "The server's command line": "A linha de comando do servidor",
    "Recent changes": "Alterações recentes",
    "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.":
      "Aqui aparece o que seus dispositivos alteraram e o que outras pessoas alteraram neles. Se não reconhecer algo, pergunte a um administrador.",
    "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.":
      "Nos últimos sete dias, um administrador criou uma configuração em seu nome para: {names}. Se você não esperava por isso, fale com ele.",
    "Hooks": "Hooks",
    "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}":
      "Comandos para a próxima configuração, que o wg-quick executa nele como root. Celulares não os aceitam. Você pode usar estas variáveis: {names}",
    "Edit the hooks": "Editar os hooks",
    "Save hooks": "Salvar hooks",
    "Your invitation": "Seu convite",
    "Welcome, {name}": "Boas-vindas, {name}",
    "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.":
      "Estes passos conectam você a {tld}, uma rede privada. Eles são para este tipo de dispositivo: {device}.",
    "Steps for another device:": "Passos para outro dispositivo:",
    "invited": "convidado",
    "joined, not connected yet": "entrou, ainda sem conexão",
    "connected": "conectado",
    "expired": "expirado",
    "asks for help": "pede ajuda",
    "Open the device, and make a new config.": "Abra a página do dispositivo e crie uma nova configuração.",
    "New link": "Novo link",
    "Withdraw": "Revogar",
    "Clear": "Limpar",
    "QR code of the link for {device}": "Código QR do link para {device}",
    "Copy the link": "Copiar o link",
    "Send this link": "Envie este link",
    "Send these {count} links": { one: "Envie {count} link", other: "Envie estes {count} links" },
    "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.":
      "Envie cada mensagem em particular, ou peça que escaneiem o código com a câmera de um celular. Cada link só aparece agora. Se ele se perder, crie um novo.",
    "A link for your next device": "Um link para seu próximo dispositivo",
    "Open the link on that device, and it leads you through the steps. It becomes a personal device.":
      "Abra o link nesse dispositivo, e ele guia você passo a passo. Será um dispositivo pessoal.",
    "Make a link": "Criar um link",
    "That device's name": "Nome desse dispositivo",
    "See the invitations": "Ver os convites",
    "Someone has lost the config for {names}, and asks for help.":
      "Alguém perdeu a configuração de {names} e pede ajuda.",
    "Invite people": "Convidar pessoas",
    "You are the only member so far.": "Por enquanto, você é o único membro.",
    "Shares": "Compartilha",
    "Nothing yet": "Nada ainda",
    "Install their certificate to open their sites without a warning. It can vouch only for {tld}.":
      "Instale o certificado deles para abrir os sites deles sem avisos. Ele só pode atestar {tld}.",
    "Their certificate is not offered here, because it could vouch for other names too.":
      "O certificado deles não é oferecido aqui porque também poderia atestar outros nomes.",
    "Linked communities": "Comunidades vinculadas",
    "Your name": "Seu nome",
    "Your mail address": "Seu endereço de e-mail",
    "Your role": "Sua função",
    "Not an admin": "Não é admin",
    "Sign in to {name}?": "Entrar em {name}?",
    "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.":
      "O app vai reconhecer você sempre que você voltar. Por 30 dias, ele também pode consultar se você ainda é membro.",
    "It will also be told": "Ele também vai receber estes dados",
    "Sign in": "Entrar",
    "You cannot sign in to {name} from this device. Ask whoever runs it to let you in.":
      "Você não pode entrar em {name} por este dispositivo. Peça acesso a quem cuida do app.",
    "Back to the app": "Voltar ao app",
    "Redirect URL": "URL de redirecionamento",
    "The app's manual names it. Put a space between several.":
      "Ela está no manual do app. Se houver várias, separe com espaços.",
    "Who may sign in?": "Quem pode entrar?",
    "Client's name": "Nome do cliente",
    "Sign-in for apps": "Login para apps",
    "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.":
      "Em um app que oferece OpenID Connect, os visitantes podem entrar sem senha. Adicione aqui um cliente para ele.",
    "Client": "Cliente",
    "No clients yet.": "Nenhum cliente ainda.",
    "New client": "Novo cliente",
    "Add client": "Adicionar cliente",
    "Copy the secret now. It is shown only this once.": "Copie o segredo agora. Ele só aparece desta vez.",
    "Enter these in the app": "Coloque estes dados no app",
    "The app must also trust our certificate.": "O app também precisa confiar no nosso certificado.",
    "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.":
      "Pelo Tor. Ele esconde seu endereço, mas não dá anonimato como o Navegador Tor. Chamadas e jogos podem não funcionar.",
    "Through {user}'s home, where one can see which sites are visited.":
      "Pela casa de {user}, onde é possível ver quais sites são visitados.",
    "Through a linked community.": "Por uma comunidade vinculada.",
    "Through a VPN provider.": "Por um provedor de VPN.",
    "It works.": "Funciona.",
    "It does not work right now.": "Não está funcionando agora.",
    "Others can reach the internet through this device.":
      "Outras pessoas podem acessar a internet por este dispositivo.",
    "Share your internet connection?": "Compartilhar sua conexão de internet?",
    "Where does it reach the internet?": "Por onde ele acessa a internet?",
    "Save": "Salvar",
    "New secret": "Novo segredo",
    "The old secret stops working at once.": "O segredo antigo para de funcionar na hora.",
    "Make a new secret": "Criar um novo segredo",
    "Nobody can sign in to the app through this client any more.":
      "Ninguém mais vai poder entrar no app por este cliente.",
    "Remove client": "Remover cliente",
    "There is nothing here. Check that the link was copied whole.":
      "Não há nada aqui. Confira se o link foi copiado inteiro.",
    "The server has a problem just now. Your link still works, so try again later.":
      "O servidor está com um problema agora. Seu link continua valendo, então tente de novo mais tarde.",
    "Names that your devices looked up": "Nomes que seus dispositivos consultaram",
    "No other member sees these, and they are not saved to disk. Reload for the newest.":
      "Nenhum outro membro os vê, e eles não são salvos em disco. Recarregue a página para ver os mais recentes.",
    "The server keeps no list of them. An admin can turn that on.":
      "O servidor não guarda uma lista deles. Um administrador pode ativar isso.",
    "Remove": "Remover",
    "DNS records": "Registros DNS",
    "These are for experts. Your devices and sites have their names already.":
      "São para especialistas. Seus dispositivos e sites já têm nomes.",
    "Type": "Tipo",
    "Value": "Valor",
    "No records yet.": "Nenhum registro ainda.",
    "Add a record": "Adicionar um registro",
    "Add record": "Adicionar registro",
    "Record's name": "Nome do registro",
    "Your storage is nearly full. Once it is full, you get no more mail and cannot add files.":
      "Seu armazenamento está quase cheio. Quando encher, você não receberá mais e-mails nem poderá adicionar arquivos.",
    "Put these settings into your apps. Where an app asks for a password, type anything.":
      "Coloque estes ajustes nos seus apps. Se um app pedir senha, digite qualquer coisa.",
    "No service is on for you.": "Nenhum serviço está ativado para você.",
    "Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together.":
      "Abra esta página no Safari e toque em {profile}. O perfil configura e-mail, calendários e contatos de uma só vez.",
    "Install our certificate first, or the apps will not connect.":
      "Instale nosso certificado primeiro, ou os apps não vão se conectar.",
    "Get the profile": "Baixar o perfil",
    "{used} in use": "{used} em uso",
    "{used} of {limit} in use": "{used} de {limit} em uso",
    "Set up your apps": "Configure seus apps",
    "From {user}": "De {user}",
    "For the whole community": "Para toda a comunidade",
    "Sites": "Sites",
    "Which device runs the app?": "Em qual dispositivo o app roda?",
    "The app's port": "Porta do app",
    "The number after the colon in the app's own address.":
      "O número depois dos dois-pontos no endereço do próprio app.",
    "Who may visit?": "Quem pode visitar?",
    "Only through the site": "Só pelo site",
    "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.":
      "Ninguém pode contornar o site e ir direto à porta do app, nem seus outros dispositivos. Essa porta continua fechada se o site for removido.",
    "Or another device and port": "Ou outro dispositivo e porta",
    "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.":
      "O app recebe o nome do visitante no cabeçalho Remote-User. Ele só deve confiar nisso quando vier de {address}.",
    "Edit": "Editar",
    "Site's name": "Nome do site",
    "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.":
      "Um site dá a um app um nome e um cadeado, e o coloca na página inicial de todos que podem visitá-lo.",
    "Site": "Site",
    "Leads to": "Leva a",
    "No sites yet.": "Nenhum site ainda.",
    "Add site": "Adicionar site",
    "Save site": "Salvar site",
    "The name stops working. The app itself runs on.":
      "O nome para de funcionar. O app em si continua rodando.",
    "Remove site": "Remover site",
    "This server does not record usage.": "Este servidor não registra o uso de dados.",
    "Last seen": "Última conexão",
    "Removed": "Removido",
    "All devices": "Todos os dispositivos",
    "Show the figures": "Mostrar os números",
    "Download for a spreadsheet": "Baixar como planilha",
    "Usage": "Uso de dados",
    "The server cannot find your data. Its disk may not be connected. This service waits until it is back.":
      "O servidor não encontra os seus dados. Talvez o disco não esteja conectado. Este serviço espera até que ele volte.",
    "A path would become too long with this. Choose shorter names, or fewer folders within each other.":
      "Com isso, um caminho ficaria longo demais. Escolha nomes mais curtos ou menos pastas umas dentro das outras.",
    "The server cannot write to its disk just now, so nothing was changed. Tell an admin.":
      "O servidor não consegue gravar no disco neste momento, por isso nada foi alterado. Avise um administrador.",
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.":
      "Isso não foi salvo porque alguém moveu ou excluiu o local durante o envio. Envie novamente.",
    "So does the earlier version of a file that is saved again.":
      "O mesmo vale para a versão anterior de um arquivo salvo novamente.",
    "Closed ports": "Portas fechadas",
    "Open port {port}": "Abrir a porta {port}",
    "Port {port} is reached only through the site {name}.": "A porta {port} só é acessada pelo site {name}.",
    "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.":
      "A porta {port} continua fechada, embora o site não exista mais. Se você a abrir, os visitantes deste dispositivo chegarão ao app sem fazer login antes.",
    "{name} is not a closed port.": "{name} não é uma porta fechada.",
    "The site {name} keeps this port closed. Change that site first.":
      "O site {name} mantém esta porta fechada. Altere esse site primeiro.",
    "There is no invitation for {name} to renew.": "Não há convite de {name} para renovar.",
    "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.":
      "Os membros de {tld} não podem fazer login, porque o login fica no domínio público, que eles não conseguem resolver.",
    "Members of {tld} can sign in once an admin shares {rule} with that link.":
      "Os membros de {tld} poderão fazer login quando um admin compartilhar {rule} com essa ligação.",
    "The sign-in client {name} was added.": "O cliente de login {name} foi adicionado.",
    "The sign-in client {name} was changed.": "O cliente de login {name} foi alterado.",
    "The sign-in client {name} got a new secret.": "O cliente de login {name} recebeu um novo segredo.",
    "Nobody can sign in through {name} until its app has the new secret.":
      "Ninguém poderá fazer login por {name} até que o app tenha o novo segredo.",
    "The sign-in client {name} was removed.": "O cliente de login {name} foi removido.",
    "Open {name}": "Abrir {name}",
    "Everyone may visit {site}, but not everyone may sign in through its client {name}.":
      "Todos podem visitar {site}, mas nem todos podem fazer login pelo cliente {name}.",
    "These may visit {site}, but may not sign in through its client {name}: {names}":
      "Podem visitar {site}, mas não fazer login pelo cliente {name}: {names}",
    "The sign-in client {name} will be removed, and nobody can sign in through it any more.":
      "O cliente de login {name} será removido, e ninguém mais poderá entrar por ele.",
    "The sign-in client {name} now leads back to {url}. Tell its app so.":
      "O cliente de login {name} agora volta para {url}. Informe isso no app.",
    "{url} would send the sign-in over plain HTTP. Use https.":
      "{url} enviaria o login por HTTP sem criptografia. Use https.",
    "A certificate was issued for {name}.": "Foi emitido um certificado para {name}.",
    "A certificate of {name} was revoked.": "Um certificado de {name} foi revogado.",
    "{name} has records already that rule this one out. Choose another name.":
      "{name} já tem registros incompatíveis com este. Escolha outro nome.",
    "The {type} record {name} was added.": "O registro {type} {name} foi adicionado.",
    "The {type} record {name} was removed.": "O registro {type} {name} foi removido.",
    "The {type} record {name} will be removed.": "O registro {type} {name} será removido.",
    "A DNS record was removed, as the new name would have made it too long.":
      "Um registro DNS foi removido, porque ficaria longo demais com o novo nome.",
    "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.":
      "Isto obtém um certificado para {name}. Qualquer pessoa pode ler esse nome nos registros públicos de certificados.",
    "{name} leads to the same app, so its audience gets in too.":
      "{name} leva ao mesmo app, então os visitantes dele também entram.",
    "The site {name} was changed.": "O site {name} foi alterado.",
    "The site {name} was added.": "O site {name} foi adicionado.",
    "The site {name} was removed.": "O site {name} foi removido.",
    "The site {name} will be removed, and nobody can visit it any more.":
      "O site {name} será removido, e ninguém mais poderá visitá-lo.",
    "Port {port} of {domain} stays closed until you open it.":
      "A porta {port} de {domain} fica fechada até você abri-la.",
    "Who may reach {name} was changed.": "Foi alterado quem pode acessar {name}.",
    "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.":
      "A regra {rule} de {names} continua nessa porta. Se ela se referia ao site, indique o site no lugar.",
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.":
      "Os visitantes de {domain} acessarão direto o app da porta {port}, sem login antes.",
    "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.":
      "A porta {port} de {domain} pode ser acessada de novo sem o site. Pare o app se não quiser isso.",
    "Port {port} of {domain} was opened.": "A porta {port} de {domain} foi aberta.",
    "An admin asked whether others may reach the internet through {domain}.":
      "Um admin perguntou se outros podem acessar a internet por {domain}.",
    "Others cannot reach the internet through {domain}.": "Outros não podem acessar a internet por {domain}.",
    "The exit {name} will be removed, with its keys.": "A saída {name} será removida, com suas chaves.",
    "The exit {name} went with its device. Devices that used it have no internet until they get another.":
      "A saída {name} foi embora com o dispositivo. Quem a usava fica sem internet até receber outra.",
    "{name} became a member.": "{name} tornou-se membro.",
    "The device {name} was added.": "O dispositivo {name} foi adicionado.",
    "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.":
      "{domain} existe e nunca se conectou. Ele recebe uma nova chave, e a configuração anterior não funciona mais.",
    "The link that was made for {name} will stop working.": "O link criado para {name} deixará de funcionar.",
    "The earlier link for {name} no longer works.": "O link anterior para {name} não funciona mais.",
    "An invitation was made for {name}.": "Foi criado um convite para {name}.",
    "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.":
      "{url} ainda não tem certificado válido, então os links não abrem. Um admin vê o motivo em “Check”.",
    "The invitation was used already, so {name} stays. To shut it out, remove that device.":
      "O convite já foi usado, então {name} continua. Para bloqueá-lo, remova esse dispositivo.",
    "The invitation for {name} no longer works.": "O convite para {name} não funciona mais.",
    "The invitation for {name} is off the list.": "O convite para {name} saiu da lista.",
    "The invitation for {name} will stop working.": "O convite para {name} deixará de funcionar.",
    "{name} connected for the first time.": "{name} conectou-se pela primeira vez.",
    "The {field} holds a line break or another control character. Remove it.":
      "O campo “{field}” contém uma quebra de linha ou outro caractere de controle. Remova-o.",
    "{name} holds a control character, or more than 8,000 characters.":
      "{name} contém um caractere de controle ou mais de 8.000 caracteres.",
    "{name} has the unknown variable {typed}. Known are: {names}.":
      "{name} tem a variável desconhecida {typed}. As conhecidas são: {names}.",
    "{number}m means minutes. For months, write {number}mo.":
      "{number}m significa minutos. Para meses, escreva {number}mo.",
    "{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.":
      "{typed} não é uma regra. Escreva como nas.bob ou nas.bob:445/tcp.",
    "{name} is disabled. Enable that member first.": "{name} está desativado. Ative esse membro primeiro.",
    "{domain} is disabled or has expired, so a new config would not connect.":
      "{domain} está desativado ou expirou, então uma nova configuração não conectaria.",
    "The device {name} was removed.": "O dispositivo {name} foi removido.",
    "{name} was enabled, and can connect again.": "{name} foi ativado e pode se conectar de novo.",
    "The visit of {name} has ended.": "A visita de {name} terminou.",
    "{name} was disabled, and is shut out.": "{name} foi desativado e não pode se conectar.",
    "The limits of {name} were changed.": "Os limites de {name} foram alterados.",
    "What {name} may reach was changed.": "Foi alterado o que {name} pode acessar.",
    "{name} was renamed to {other}.": "{name} foi renomeado para {other}.",
    "The name that is shown for {name} was changed.": "O nome exibido de {name} foi alterado.",
    "{name} is now an admin.": "{name} agora é admin.",
    "{name} is no longer an admin.": "{name} não é mais admin.",
    "{name} needs a change in its own config for this.":
      "Para isso, {name} precisa de uma mudança na própria configuração.",
    "{name} was removed, with all their devices.": "{name} foi removido, com todos os dispositivos.",
    "{name} will be deleted. Its config will never work again.":
      "{name} será excluído. A configuração dele nunca mais funcionará.",
    "The present config of {name} will stop working.": "A configuração atual de {name} deixará de funcionar.",
    "{name} will be cut off at once.": "{name} será desconectado imediatamente.",
    "{name} will belong to {user}.": "{name} passará a ser de {user}.",
    "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.":
      "Não havia número novo, então {what} é atribuído de novo. Ele foi retirado em {time}: confira os firewalls que ainda o permitem.",
    "{domain} moves from {old} to {address}.": "{domain} muda de {old} para {address}.",
    "{name} got a new config.": "{name} recebeu uma nova configuração.",
    "Tell your guest to switch the tunnel off when the visit ends, or no website will open for them.":
      "Peça ao convidado para desligar o túnel quando a visita terminar, ou nenhum site abrirá.",
    "{name} is a guest until {time}.": "{name} é convidado até {time}.",
    "{name} is now a shared device.": "{name} agora é um dispositivo compartilhado.",
    "{name} is now a personal device.": "{name} agora é um dispositivo pessoal.",
    "{name} was handed to {user}.": "{name} foi entregue a {user}.",
    "{name} may now use the internet through the server.": "{name} agora pode usar a internet pelo servidor.",
    "{name} may no longer use the internet through the server.":
      "{name} não pode mais usar a internet pelo servidor.",
    "{name} now reaches the internet through the exit {exit}.":
      "{name} agora acessa a internet pela saída {exit}.",
    "{name} no longer uses an exit.": "{name} não usa mais uma saída.",
    "Ad blocking was turned off for {name}.": "O bloqueio de anúncios foi desligado para {name}.",
    "Ad blocking was turned on for {name}.": "O bloqueio de anúncios foi ligado para {name}.",
    "The settings for the next config of {name} were changed.":
      "Os ajustes da próxima configuração de {name} foram alterados.",
    "The config of {name} was marked as up to date.": "A configuração de {name} foi marcada como atualizada.",
    "{name} was changed.": "{name} foi alterado.",
    "bash cannot read {name}: {message}.": "O bash não consegue ler {name}: {message}.",
    "These rules of {name} were dropped: {rules}": "Estas regras de {name} foram retiradas: {rules}",
    "{typed} is not a network like 192.168.1.0/24.": "{typed} não é uma rede como 192.168.1.0/24.",
    "{typed} overlaps {range}, which is in use here.": "{typed} sobrepõe-se a {range}, que já é usado aqui.",
    "{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.":
      "{domain} precisa encaminhar para {ranges}. As configurações antigas precisam disso em AllowedIPs.",
    "{name} is like that already.": "{name} já está assim.",
    "{name} does not act as its owner until you make it personal.":
      "{name} não age como o dono até você torná-lo pessoal.",
    "{domain} stays limited while it has an expiry or rules.":
      "{domain} continua limitado enquanto tiver validade ou regras.",
    "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.":
      "Para mudar a configuração em uso, edite o túnel no app WireGuard ou obtenha uma nova.",
    "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.":
      "Esta comunidade foi restaurada de um backup de {time}. Se {name} adicionou dispositivos depois, {address} pode ter sido um deles.",
    "In addresses, {typed} is written {name}.": "Nos endereços, {typed} escreve-se {name}.",
    "{name} was added.": "{name} foi adicionado.",
    "{name} was removed.": "{name} foi removido.",
    "Devices that it has added": "Dispositivos que ele adicionou",
    "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.":
      "Eles receberam a configuração por este dispositivo e continuam conectados se ele for bloqueado. Bloqueie os que você não reconhecer.",
    "This was sent twice, and was done only once.": "Isto foi enviado duas vezes e feito só uma.",
    "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.":
      "O servidor reiniciou ou esta página ficou aberta muito tempo, então nada foi feito agora. Se ainda for preciso, envie de novo.",
    "Nothing had to be changed.": "Não foi preciso mudar nada.",
    "What you sent was done, but its answer did not reach you.":
      "O que você enviou foi feito, mas a resposta não chegou.",
    "Show the answer": "Mostrar a resposta",
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.":
      "Isso foi feito. O que apareceu é secreto e não aparece de novo. Se você o perdeu, crie um novo.",
    "A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.":
      "Uma duração como 12h ou um horário como 2027-03-01 18:00. Dias e horários são os de {zone}.",
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.":
      "Algo deu errado no servidor. Veja se foi feito mesmo assim e avise um admin.",
    "Are you sure?": "Tem certeza?",
    "{name}: port": "{name}: porta",
    "Total": "Total",
    "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.":
      "Só conta o que passa pelo túnel, e não para onde vai. Os dias são os de {zone}.",
    "Earlier version, replaced at {time}": "Versão anterior, substituída às {time}",
    "Put here by {name}": "Colocado aqui por {name}",
    "What is in the bin counts against the quota, until you empty the bin.":
      "O que está na lixeira conta para a cota até você esvaziá-la.",
    "{name}, in the bin since {time}, will be erased. Nobody can bring it back.":
      "{name}, na lixeira desde {time}, será apagado. Ninguém poderá recuperá-lo.",
    "Erased for good: {amount}.": "Excluídos de vez: {amount}.",
    "Restored to {place}: {names}.": "Restaurado em {place}: {names}.",
    "What others have put into the bin from the shared folder stays there.":
      "O que outros mandaram da pasta compartilhada para a lixeira continua lá.",
    "The folder {name} was made.": "A pasta {name} foi criada.",
    "Moved to {place}: {names}.": "Movido para {place}: {names}.",
    "Moved to the bin, for 30 days: {names}.": "Movido para a lixeira, por 30 dias: {names}.",
    "Select all on this page": "Selecionar tudo nesta página",
    "Select all": "Selecionar tudo",
    "Select all on every page ({amount})": "Selecionar tudo em todas as páginas ({amount})",
    "Something was added or removed here meanwhile, so nothing was done. Select again.":
      "Algo foi adicionado ou removido aqui nesse meio-tempo, então nada foi feito. Selecione de novo.",
    "{names}: {reason}": "{names}: {reason}",
    "This did not work for {failed} of {all}, which are still where they were.":
      "Não funcionou para {failed} de {all}, que continuam onde estavam.",
    "The bin takes up {size}.": "A lixeira ocupa {size}.",
    "Blocked by {names}": "Bloqueado por {names}",
    "Blocked by an admin": "Bloqueado por um admin",
    "Allow": "Permitir",
    "Show all": "Mostrar tudo",
    "Show only what is blocked": "Mostrar só o que é bloqueado",
    "An admin can allow a blocked name for everyone.": "Um admin pode permitir para todos um nome bloqueado.",
    "{name} is no longer blocked, for anyone. It can take a few minutes to show.":
      "{name} não é mais bloqueado para ninguém. Pode levar alguns minutos.",
    "End the visit now": "Encerrar a visita agora",
    "Its visit has ended, so a new config would not connect.":
      "A visita terminou, então uma nova configuração não conectaria.",
    "Choose a later day": "Escolher um dia posterior",
    "It is disabled. A new config enables it again.":
      "Ele está desativado. Uma nova configuração o ativa de novo.",
    "That folder had been renamed, moved or deleted, so it was made again.":
      "Essa pasta tinha sido renomeada, movida ou excluída, por isso foi criada de novo.",
    "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.":
      "{domain} já está em uso. Escolha outro nome. Se for esse mesmo dispositivo, obtenha uma nova configuração na página dele.",
    "What the app speaks": "Protocolo do aplicativo",
    "{address} is in no network behind a device here. An admin can add that network on the device's page.":
      "{address} não está em nenhuma rede atrás de um dispositivo daqui. Um administrador pode adicionar essa rede na página do dispositivo.",
    "A port in a network behind a device cannot be closed. Turn off “Only through the site”.":
      "Uma porta em uma rede atrás de um dispositivo não pode ser fechada. Desative “Só pelo site”.",
    "The site leads nowhere just now. Check its device, and the network behind that.":
      "No momento o site não leva a lugar nenhum. Verifique o dispositivo dele e a rede atrás dele.",
    "This port speaks {protocol}. Let the site lead to {target}.":
      "Esta porta fala {protocol}. Faça o site apontar para {target}.",
    "Something listens on port {port} of {name}, but it does not answer as a web app does.":
      "Algo escuta na porta {port} de {name}, mas não responde como um aplicativo web.",
    "Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.":
      "Nada escuta na porta {port} de {name}. Inicie o aplicativo e faça-o escutar em {address}.",
    "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.":
      "{name} não responde. Pode estar desligado ou desconectado, ou o firewall dele pode estar bloqueando a porta {port}.",
    "Import calendars and contacts": "Importar calendários e contatos",
    "Import": "Importar",
    "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.":
      "Exporte-os do Google, da Apple, do Outlook ou do Thunderbird e escolha esse arquivo aqui. Nada do que você já tem é alterado.",
    "The exported file": "O arquivo exportado",
    "It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes.":
      "Ele termina em .ics, .vcf ou .zip e pode ter 50 MB. Um arquivo grande leva alguns minutos.",
    "Put the events into everyone's calendar": "Colocar os eventos no calendário de todos",
    "Events imported: {events}. Contacts imported: {contacts}.":
      "Eventos importados: {events}. Contatos importados: {contacts}.",
    "Here already, and left as they are: {amount}.": "Já estavam aqui e ficam como estão: {amount}.",
    "Not imported: {names}.": "Não importado: {names}.",
    "One of its dates cannot be read.": "Uma de suas datas não pode ser lida.",
    "Its rule for repeating cannot be read.": "Sua regra de repetição não pode ser lida.",
    "It repeats more than 96 times a day.": "Ele se repete mais de 96 vezes por dia.",
    "An earlier one in the file has the same ID.": "Um item anterior no arquivo tem o mesmo ID.",
    "It is cut off before its end.": "Está cortado antes do fim.",
    "It is not an event, a task, a note or a contact.":
      "Não é um evento, uma tarefa, uma nota nem um contato.",
    "It cannot be read.": "Não é possível lê-lo.",
    "The calendars are not answering. Try again in a minute. Nothing is imported twice.":
      "Os calendários não respondem. Tente de novo em um minuto. Nada é importado duas vezes.",
    "This holds more than 100 MB. Import its files one by one.":
      "Isto contém mais de 100 MB. Importe os arquivos um por um.",
    "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.":
      "O Thunderbird tem sua própria lista de certificados. Baixe {certificate}. Em **Configurações › Privacidade e Segurança › Gerenciar certificados › Autoridades**, escolha **Importar** e marque **Confiar nesta CA para identificar sites**.",
    "It is an app on a phone or a desktop, and has no secret":
      "É um aplicativo de celular ou de computador e não tem segredo",
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.":
      "Só é possível ler arquivos .ics e .vcf. No Outlook, selecione os contatos e encaminhe-os como cartões de visita para obter arquivos .vcf.",
    "You had contacts of these names already, and now have both: {names}.":
      "Você já tinha contatos com estes nomes e agora tem os dois: {names}.",
  },
};
