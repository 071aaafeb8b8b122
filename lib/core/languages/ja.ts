// Japanese. Made by a language model, and not checked by a native speaker.
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Catalogue = {
  common: {
    "Copied": "コピーしました",
    "Could not copy": "コピーできませんでした",
    "Copy {what}": "{what} をコピー",
    "Online": "オンライン",
    "Seen {ago}": "{ago}に接続",
    "Not connected": "未接続",
    "Received": "受信",
    "Sent": "送信",
  },
  script: {
    "More options": "その他の設定",
    "Connected. {domain} is online.": "接続しました。{domain} はオンラインです。",
    "Waiting for it to connect…": "接続を待っています…",
    "These commands will run as root on the device. Read them before you download.":
      "これらのコマンドは端末上で root として実行されます。ダウンロードする前に内容を確認してください。",
    "This config is too long for a QR code. Use the file.":
      "この設定ファイルは長すぎて QR コードにできません。ファイルを使ってください。",
    "QR code of the config for {domain}": "{domain} の設定ファイルの QR コード",
    "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.":
      "スマホのアプリはフックに対応していないため、QR コードはありません。ファイルを wg-quick で使ってください。",
    "On a phone, scan the code with the WireGuard app. On a computer, import the file.":
      "スマホでは WireGuard アプリでコードを読み取ります。パソコンではファイルをインポートします。",
    "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.":
      "利用できるのは {time} までです。期限が来たら WireGuard でトンネルをオフにしてください。オンのままだとウェブサイトが開けなくなります。",
    "Download {filename}": "{filename} をダウンロード",
    "Copy": "コピー",
    "A message to send with the file": "ファイルに添えるメッセージ",
    "Copy the message": "メッセージをコピー",
    "Show as text": "テキストで表示",
    "If this page is on that same phone, use the file.":
      "接続したいスマホでこのページを見ている場合は、ファイルを使ってください。",
    "On that device, open `{url}` in a browser.": "その端末のブラウザで `{url}` を開いてください。",
    "Nothing has been saved or connected for {names}. A config cannot be shown again.":
      "{names} はまだ保存も接続もされていません。設定ファイルは二度と表示できません。",
    "Discard and leave": "破棄して移動",
    "Save or scan first. A config cannot be shown again.":
      "先に保存するか、コードを読み取ってください。設定ファイルは二度と表示できません。",
    "Done": "完了",
    "Connect {domain}": "{domain} を接続",
    "Connect {count} devices": "{count} 台の端末を接続",
    "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.":
      "この設定ファイルは端末の鍵です。表示されるのは今だけなので、使うか保存するまでこのページを閉じないでください。",
    "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.":
      "設定ファイルはそれぞれの端末の鍵です。表示されるのは今だけなので、使うか保存するまでこのページを閉じないでください。",
    "If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same.":
      "ブラウザが安全でないとしてダウンロードを止めた場合は、ダウンロードの一覧を開いて**保存**を選んでください。このページに鍵マークがないために出る警告ですが、通信はトンネルで暗号化されています。",
    "Download all as a zip": "zip でまとめて保存",
    "Print a sheet": "案内を印刷",
    "Print a sheet for each": "端末ごとに案内を印刷",
    "Step by step": "詳しい手順",
    "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.":
      "サポートの依頼を受け付けました。招待してくれた人のホームに表示されます。直接伝えてもかまいません。",
    "A device has connected with this link. If that was not you, or you have lost your config, ask for help.":
      "このリンクですでに端末が接続されています。心当たりがない場合や設定ファイルをなくした場合は、サポートを頼んでください。",
    "This link has been used. If you did not save the file, or cannot find it, you need a new link.":
      "このリンクは使用済みです。ファイルを保存していない場合や見つからない場合は、新しいリンクが必要です。",
    "Ask for help": "サポートを頼む",
    "Ask for a new link": "新しいリンクを頼む",
    "The server did not answer. Check your connection, and try again.":
      "サーバーから応答がありません。接続を確認して、もう一度お試しください。",
    "Install WireGuard": "WireGuard をインストール",
    "This free app connects you. Come back to this page when you have it.":
      "接続にはこの無料アプリを使います。インストールしたら、このページに戻ってください。",
    "Import your config": "設定ファイルをインポート",
    "Your config is a small file that works as your key.":
      "設定ファイルは、あなたの鍵になる小さなファイルです。",
    "Download it again": "もう一度ダウンロード",
    "Download my config": "設定ファイルを保存",
    "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.":
      "このページがチャットアプリの中で開いている場合は、先にブラウザで開き直してください。チャットアプリではファイルを保存できないことがあります。",
    "Use this on a phone instead": "代わりにスマホで使う",
    "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.":
      "スマホに WireGuard をインストールし、+ をタップしてこのコードを読み取ってください。この設定ファイルは 1 台でしか使えません。",
    "QR code of your config": "あなたの設定ファイルの QR コード",
    "Open your home page": "ホームを開く",
    "You are connected.": "接続できました。",
    "Waiting for you to switch it on…": "オンになるのを待っています…",
    "Not connected yet.": "まだ接続されていません。",
    "Continue": "続ける",
    "This opens only while WireGuard is switched on.": "WireGuard がオンのときだけ開けます。",
    "Measuring…": "測定中…",
    "{down} Mbit/s down, {up} Mbit/s up": "下り {down} Mbit/s、上り {up} Mbit/s",
    "Test the speed to the server": "サーバーとの速度を測る",
    "To check this browser, open {link}. If no warning comes, it has the certificate.":
      "このブラウザを確認するには {link} を開いてください。警告が出なければ、証明書は入っています。",
    "**This browser has our certificate.** There is nothing more to do here.":
      "**このブラウザには私たちの証明書が入っています。**ここでの作業はもうありません。",
    "**This browser does not have our certificate yet.** Follow the steps below, then restart it.":
      "**このブラウザにはまだ私たちの証明書が入っていません。**下の手順のあと、ブラウザを再起動してください。",
    "Check again": "もう一度確認",
    "It could not be sent. Check your connection, and try again.":
      "送信できませんでした。接続を確認して、もう一度お試しください。",
    "Upload": "アップロード",
    "These were not uploaded:": "次のファイルはアップロードできませんでした。",
    "Try these again": "これらをもう一度送る",
    "iPhone or iPad": "iPhone・iPad",
    "Get WireGuard from the App Store": "App Store で WireGuard を入手",
    "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.":
      "WireGuard を開いて + をタップし、「QRコードから作成」を選んで、カメラをコードに向けます。",
    "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.":
      "WireGuard を開いて + をタップし、「ファイル、アーカイブから作成」を選んで、「ダウンロード」にある {file} を選びます。",
    "Allow the VPN when you are asked, and turn on the switch beside {name}.":
      "確認が出たら VPN を許可し、{name} の横のスイッチをオンにします。",
    "Android phone": "Android スマホ",
    "Get WireGuard from Google Play": "Google Play で WireGuard を入手",
    "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.":
      "WireGuard を開いて + をタップし、「QRコードをスキャン」を選んで、カメラをコードに向けます。",
    "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.":
      "WireGuard を開いて + をタップし、「ファイル、アーカイブからインポート」を選んで、「ダウンロード」にある {file} を選びます。",
    "Turn on the switch beside {name}, and allow the VPN when you are asked.":
      "{name} の横のスイッチをオンにし、確認が出たら VPN を許可します。",
    "Windows PC": "Windows パソコン",
    "Get WireGuard from wireguard.com": "wireguard.com で WireGuard を入手",
    "Open WireGuard, click “Import tunnel(s) from file”, and pick {file}.":
      "WireGuard を開いて「ファイルからトンネルをインポート」をクリックし、{file} を選びます。",
    "Click “Activate”.": "「有効化」をクリックします。",
    "Mac": "Mac",
    "Allow the VPN when you are asked, and click “Activate”.":
      "確認が出たら VPN を許可し、「有効化」をクリックします。",
    "Linux PC": "Linux パソコン",
    "Get WireGuard from your distribution": "ディストリビューションから WireGuard を入手",
    "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.":
      "`resolvconf` コマンドがない場合は `openresolv` もインストールします。そのあと `sudo install -m 600 {file} /etc/wireguard/` を実行します。",
    "Run `sudo systemctl enable --now wg-quick@{name}`.":
      "`sudo systemctl enable --now wg-quick@{name}` を実行します。",
    "Yes, do it": "はい、実行します",
    "I have it on paper": "印刷できました",
    "Uploaded: {amount}.": "アップロードしました：{amount} 件。",
    "Here already, and not uploaded again: {amount}.":
      "すでにあるため再アップロードしていません：{amount} 件。",
    "This link was withdrawn. If the home page does not open, ask the person who invited you.":
      "このリンクは取り消されました。ホームページが開かない場合は、招待した人に尋ねてください。",
    "The device that used this link has connected. Any other device needs a link of its own.":
      "このリンクを使った端末は接続済みです。他の端末には別のリンクが必要です。",
    "Cancel": "キャンセル",
  },
  server: {
    "There is no member or device {name}. Check the spelling.":
      "{name} というメンバーや端末はありません。つづりを確認してください。",
    '{domain} has expired. Give it a later expiry, or "never".':
      "{domain} は期限切れです。有効期限を延ばすか、「never」と入力してください。",
    "You can open your own devices and sites to a guest. For {name}, ask an admin.":
      "ゲストに公開できるのは、自分の端末とサイトです。{name} については管理者に頼んでください。",
    "An admin decided what {domain} may reach, so only an admin can change that.":
      "{domain} のアクセス先は管理者が決めたため、変更できるのは管理者だけです。",
    "A guest needs a last day. Choose a date.": "ゲストには最終日が必要です。日付を選んでください。",
    "{domain} got a new config a moment ago, and that one is still valid.":
      "{domain} の新しい設定ファイルは先ほど作成済みで、今も有効です。",
    "{domain} is taken by a site, a service or a server. Choose another name.":
      "{domain} はサイト、サービス、サーバーのいずれかで使われています。別の名前にしてください。",
    "{domain} is taken by a DNS record. Remove that, or choose another name.":
      "{domain} は DNS レコードで使われています。そのレコードを削除するか、別の名前にしてください。",
    "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.":
      "{user} のアドレス範囲 {range} に空きが足りません。上限は {most} 台で、残りは {free} 台です。先に端末を削除してください。",
    "There is no member {name}. Check the spelling, or add them first.":
      "{name} というメンバーはいません。つづりを確認するか、先に追加してください。",
    "There is no device {name}. Check the spelling against the list.":
      "{name} という端末はありません。一覧でつづりを確認してください。",
    "The name holds a line break, a control character or a mark that reverses text. Remove it.":
      "名前に改行、制御文字、または文字の向きを逆にする記号が含まれています。取り除いてください。",
    "A display name has at most {most} characters. Shorten it.":
      "表示名は {most} 文字までです。短くしてください。",
    "An admin decided what {domain} may reach, so only an admin can give it more time.":
      "{domain} のアクセス先は管理者が決めたため、期限を延ばせるのは管理者だけです。",
    "An admin decided what {domain} may reach, so only an admin can enable it again.":
      "{domain} のアクセス先は管理者が決めたため、有効に戻せるのは管理者だけです。",
    "Install the WireGuard app from the App Store or from Google Play.":
      "App Store または Google Play から WireGuard アプリをインストールします。",
    "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.":
      "アプリを開いて + をタップし、QR コードの読み取りを選んで、カメラをこのコードに向けます。トンネルの名前は {name} にします。",
    "Switch the tunnel on, and allow the VPN when you are asked.":
      "トンネルをオンにし、確認が出たら VPN を許可します。",
    "Open {url} in your browser.": "ブラウザで {url} を開きます。",
    "The code is your key, so destroy this sheet afterwards.":
      "このコードはあなたの鍵です。使い終わったら、この紙は破って捨ててください。",
    "{name} is too long: a name has at most 63 characters.": "{name} は長すぎます。名前は 63 文字までです。",
    "The name is empty: use at least one letter or digit.":
      "名前が空です。文字か数字を 1 文字以上入力してください。",
    "{name} cannot be a name: use at least one letter or digit.":
      "{name} は名前に使えません。文字か数字を 1 文字以上入れてください。",
    "{name} names no device: write it like phone.bob or phone.bob.{tld}.":
      "{name} は端末の名前ではありません。phone.bob や phone.bob.{tld} のように書いてください。",
    "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.":
      "{address} は {tld} の端末ではありません。WireGuard で {tld} のトンネルをオンにするか、管理者に設定ファイルを頼んでください。",
    "An admin has disabled {user}, with all their devices. Ask an admin.":
      "管理者が {user} とそのすべての端末を無効にしました。管理者に相談してください。",
    "{domain} expired at {time}. Ask {user} or an admin to bring it back.":
      "{domain} は {time} に期限が切れました。{user} か管理者に、使えるようにしてもらってください。",
    "{domain} is disabled. Ask {user} or an admin to bring it back.":
      "{domain} は無効になっています。{user} か管理者に、使えるようにしてもらってください。",
    "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.":
      "{domain} は制限付きの端末です。ゲストや共用の端末ではこの操作はできません。自分の個人用端末を使ってください。",
    "Only an admin may do this. Ask one of the admins, who are marked in the directory.":
      "この操作ができるのは管理者だけです。名簿で管理者の印がある人に頼んでください。",
    "Only {user} or an admin may manage {user}'s devices.":
      "{user} の端末を管理できるのは、{user} 本人か管理者だけです。",
    "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.":
      "{domain} を使っている間は、その端末を遮断したり制限したりできません。別の端末を使うか、管理者に頼んでください。",
    "An admin has locked the DNS filter on for all of {name}'s devices.":
      "管理者が {name} のすべての端末で DNS フィルターをオンに固定しています。",
    "Your names end in {user}.{tld}. Only an admin can add a name for the whole community.":
      "あなたが使える名前は {user}.{tld} で終わるものです。コミュニティ全体の名前を追加できるのは管理者だけです。",
    "That did not work. Show this message to an admin: {message}":
      "うまくいきませんでした。このメッセージを管理者に見せてください：{message}",
    "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.":
      "有効期限 {typed} は、日と月のどちらが先かわかりません。2027-03-01 のように年から書いてください。",
    "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.":
      "有効期限 {typed} は、日と年のどちらが先かわかりません。2027-03-01 のように年を 4 桁で書いてください。",
    "The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never.":
      "有効期限 {typed} を読み取れません。2027-03-01 のような日付、30d や 12h のような期間、または never を入力してください。",
    "The expiry {typed} is in the past. To cut a device off now, disable it.":
      "有効期限 {typed} はすでに過ぎています。今すぐ端末を遮断するには、無効にしてください。",
    "{field} must be a whole number from {least} to {most}, not {typed}.":
      "{field} には {least} から {most} までの整数を入力してください。{typed} は使えません。",
    'dns must be up to 8 IP addresses, or "none", not {typed}.':
      "dns には 8 個までの IP アドレスか「none」を入力してください。{typed} は使えません。",
    "In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`.":
      "**Thunderbird** で**新しいカレンダー › ネットワークのサーバーに保存する**を選び、`{user}` と `{url}` を入力します。",
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.":
      "連絡先は、アドレス帳を開いて **CardDAV アドレス帳を追加**を選び、同じ内容を入力します。",
    "Calendars and contacts": "カレンダーと連絡先",
    "Keep them in step on all your devices.": "自分のすべての端末で同期できます。",
    "Install **DAVx⁵**, from F-Droid or Google Play.":
      "F-Droid か Google Play から **DAVx⁵** をインストールします。",
    "Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`.":
      "アカウントを追加して **URL とユーザー名でログイン**を選び、`{url}` と `{user}` を入力します。",
    "Tick the calendars and address books that you want. They then appear in your usual apps.":
      "使いたいカレンダーとアドレス帳にチェックを入れます。いつものアプリに表示されるようになります。",
    "Server": "サーバー",
    "Calendar": "カレンダー",
    "Contacts": "連絡先",
    "Everyone's calendar": "みんなのカレンダー",
    "Address book of the members": "メンバーのアドレス帳",
    "User name": "ユーザー名",
    "DHCP": "DHCP",
    "Addresses, names and ad blocking for the hosts on the server's LAN.":
      "サーバーの LAN にある機器に、アドレス、名前、広告ブロックを提供します。",
    "It expired on {day}. Give it a later expiry.": "{day} に期限が切れました。有効期限を延ばしてください。",
    "It is disabled. Enable it.": "無効になっています。有効にしてください。",
    "The server's tunnel is not up. Ask whoever runs the server to start it.":
      "サーバーのトンネルが動いていません。サーバーを運用している人に起動を頼んでください。",
    "The server has not loaded this device yet. If this lasts, ask an admin to run the check.":
      "サーバーがまだこの端末を読み込んでいません。この状態が続く場合は、管理者にチェックの実行を頼んでください。",
    "It is connected. If some pages hang while they load, set its MTU to 1280.":
      "接続されています。読み込み中に止まるページがある場合は、MTU を 1280 にしてください。",
    "It was last connected {ago}. It is off or asleep, or its network blocks VPNs.":
      "最後の接続は {ago}です。電源がオフかスリープ中、またはネットワークが VPN をブロックしています。",
    "It reaches the server, but cannot connect. Its config may be damaged: make a new one.":
      "サーバーには届いていますが、接続できません。設定ファイルが壊れているかもしれないので、作り直してください。",
    "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.":
      "この端末はまだ一度も、またはサーバーの起動後に接続していません。トンネルはオンになっていますか？最新の設定ファイルと、{endpoint} への UDP 通信ができるネットワークが必要です。",
    "Only {user} can decide that.": "これを決められるのは {user} 本人だけです。",
    "Others leave through {domain}, so it cannot use an exit itself.":
      "{domain} はほかの人の出口になっているため、この端末自体は出口を使えません。",
    "At most {most} devices can use Tor at once.": "Tor を同時に使える端末は {most} 台までです。",
    "The file server is not answering. Try again in a minute.":
      "ファイルサーバーから応答がありません。1 分ほどしてから、もう一度お試しください。",
    "This could not be put into the bin, so nothing was deleted.":
      "ごみ箱に入れられなかったため、何も削除していません。",
    "{name} could not be restored.": "{name} を元に戻せませんでした。",
    "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.":
      "共有フォルダーのものを完全に削除できるのは、管理者か、それをごみ箱に入れたメンバーだけです。",
    "{name} cannot go there.": "{name} はその場所には置けません。",
    "Something called {name} is there already.": "{name} という名前のものがすでにあります。",
    "{name} is locked, because someone has it open. Try again later.":
      "{name} は誰かが開いているため、ロックされています。あとでもう一度お試しください。",
    "Files": "ファイル",
    "Your private folder, and one that everyone shares.":
      "自分専用のフォルダーと、みんなで使うフォルダーです。",
    "Your folder": "自分のフォルダー",
    "Shared folder": "共有フォルダー",
    "In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`.":
      "エクスプローラーで **PC** を右クリックし、**ネットワーク ドライブの割り当て**を選んで、`{url}` を入力します。",
    "In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.":
      "Finder で**移動 › サーバへ接続**を選び、`{url}` を入力して、ゲストとして接続します。",
    "In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.":
      "GNOME の「ファイル」では `davs://{host}/` を、Dolphin では `webdavs://{host}/` を開きます。",
    "There is no such file or folder. Someone may have moved or deleted it.":
      "そのファイルやフォルダーはありません。誰かが移動したか、削除したのかもしれません。",
    "{name} cannot be the name of a file or folder. Choose a short name without a slash.":
      "{name} はファイルやフォルダーの名前には使えません。スラッシュを含まない短い名前にしてください。",
    "{site} is not answering": "{site} から応答がありません",
    "The device or the app behind it may be switched off. Try again later.":
      "サイトを動かしている端末かアプリが止まっているかもしれません。あとでもう一度お試しください。",
    "That did not work": "うまくいきませんでした",
    "There is no room for this. Your storage or the server's disk is full.":
      "空き容量が足りません。自分のストレージか、サーバーのディスクがいっぱいです。",
    "{site} is open to you, but does not allow this request.":
      "{site} にはアクセスできますが、このリクエストは許可されていません。",
    "{site} is not open to you": "{site} にはアクセスできません",
    "Its owner or an admin has not let this device in.":
      "所有者または管理者が、この端末のアクセスを許可していません。",
    "For help, ask {names}.": "困ったときは {names} に相談してください。",
    "For help, ask the person who gave you this address.":
      "困ったときは、このアドレスを教えてくれた人に相談してください。",
    "Back to the home page": "ホームに戻る",
    "There can be {most} open invitations of yours. Withdraw some first.":
      "未使用の招待は {most} 件までです。先にいくつか取り消してください。",
    "Give at least one name.": "名前を 1 つ以上入力してください。",
    "That is too long for a name, or looks like a key.": "名前にしては長すぎるか、鍵のように見えます。",
    "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.":
      "このリンクは期限切れか、取り消されたか、途中までしかコピーされていません。招待してくれた人に新しいリンクを頼んでください。",
    "This link has been used already. If you did not save your config, open the link again and ask for a new one.":
      "このリンクは使用済みです。設定ファイルを保存していない場合は、もう一度リンクを開いて新しいリンクを頼んでください。",
    "This link has not been used yet. Open it again, and follow the steps.":
      "このリンクはまだ使われていません。もう一度開いて、手順に沿って進めてください。",
    "Hello {name}. You are invited to {tld}, our private network.":
      "{name} さん、こんにちは。私たちのプライベートネットワーク {tld} にご招待します。",
    "Open this link on the phone or computer that you want to connect:":
      "接続したいスマホやパソコンで、このリンクを開いてください：",
    "It works once, and should be used before {day}. Please do not pass it on.":
      "使えるのは 1 回だけです。{day} より前に使ってください。ほかの人には渡さないでください。",
    "Install the WireGuard app: {url}": "WireGuard アプリをインストールします：{url}",
    "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.":
      "添付ファイル {filename} を保存します。WireGuard でファイルからトンネルをインポートする項目を選び、そのファイルを指定します。",
    "Please do this before {day}. The file is your key, so do not pass it on.":
      "{day} より前に済ませてください。このファイルはあなたの鍵なので、ほかの人には渡さないでください。",
    "Invitation for {device}": "{device} の招待",
    "Please do this before {day}.": "{day} より前に済ませてください。",
    "There is no invitation {name}. Check it against the list.":
      "{name} という招待はありません。一覧で確認してください。",
    "Install **Thunderbird**, add an account, and enter the address `{address}`.":
      "**Thunderbird** をインストールしてアカウントを追加し、アドレス `{address}` を入力します。",
    "It finds the servers by itself. If it does not, enter the settings above by hand.":
      "サーバーは自動で見つかります。見つからないときは、上の設定を手動で入力してください。",
    "Some apps, such as FairEmail, refuse an address that has no dot after the @.":
      "FairEmail など一部のアプリでは、@ のあとにドットがないアドレスは使えません。",
    "Mail": "メール",
    "Write to the other members from your mail app.":
      "いつものメールアプリから、ほかのメンバーにメールを送れます。",
    "Address": "アドレス",
    "Also": "別のアドレス",
    "IMAP, with TLS": "IMAP（TLS を使用）",
    "SMTP, with TLS": "SMTP（TLS を使用）",
    "There is no sign-in client {name}.": "{name} というログイン用クライアントはありません。",
    "Give between one and {most} redirect URLs.": "リダイレクト URL を 1〜{most} 件入力してください。",
    "You have {most} sign-in clients. Remove one first.":
      "ログイン用クライアントがすでに {most} 件あります。先に 1 件削除してください。",
    "This app is not registered for signing in. Tell whoever runs it.":
      "このアプリはログイン用に登録されていません。アプリを運営している人に伝えてください。",
    "This app gave a redirect URL that is not registered for it. Tell whoever runs it.":
      "このアプリが指定したリダイレクト URL は、このアプリ用に登録されていません。アプリを運営している人に伝えてください。",
    "This device has started too many sign-ins. Wait a minute.":
      "この端末からのログインの試行が多すぎます。1 分ほどお待ちください。",
    "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.":
      "{url} はリダイレクト URL ではありません。https://blog.example/callback のように省略せず入力してください。名前は小文字にし、# と * は使わないでください。",
    "The redirect URL must have a name that ends in {name}.":
      "リダイレクト URL には、{name} で終わる名前を使ってください。",
    "You have {most} records. Remove one first.":
      "レコードがすでに {most} 件あります。先に 1 件削除してください。",
    "There is no such record. Check it against the list.":
      "そのレコードはありません。一覧で確認してください。",
    "{name} cannot be the name of a record of type {type}.":
      "{name} は {type} レコードの名前には使えません。",
    "The value of a record of type {type} is like: {example}.":
      "{type} レコードの値は次のように書きます：{example}",
    "There is no site {name}. Check it against the list.":
      "{name} というサイトはありません。一覧で確認してください。",
    "A site leads to a whole app. Leave out {path}.":
      "サイトの転送先はアプリ全体です。{path} は省いてください。",
    "A site leads to a device's name and a port, like pc.alice:8080.":
      "サイトの転送先は、pc.alice:8080 のように端末の名前とポートで指定します。",
    "There is no device {name} here. Name one with its member, like pc.alice:8080.":
      "{name} という端末はここにはありません。pc.alice:8080 のようにメンバー名を付けて指定してください。",
    "{domain} can lead only to {owner}'s devices.": "{domain} の転送先にできるのは {owner} の端末だけです。",
    "A site is named like blog.alice, or for the whole community like wiki.":
      "サイトの名前は blog.alice のように付けます。コミュニティ全体のサイトなら wiki のようにします。",
    "{domain} is taken. Choose another name.": "{domain} はすでに使われています。別の名前にしてください。",
    "You have {most} sites. Remove one first.":
      "サイトがすでに {most} 件あります。先に 1 件削除してください。",
    "Time": "時刻",
    "Set your clocks by the server.": "時計をサーバーの時刻に合わせられます。",
    "NTP server": "NTP サーバー",
    "Install **Linphone**, and choose to use a third-party SIP account.":
      "**Linphone** をインストールし、自分の（サードパーティの）SIP アカウントを使う項目を選びます。",
    "Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**.":
      "ユーザー名 `{user}` とドメイン `{tld}` を入力し、トランスポートは **TCP** を選びます。",
    "To call a member, type their name. Your device rings only while the app is running.":
      "メンバーに電話をかけるには、相手の名前を入力します。着信できるのは、アプリが動いている間だけです。",
    "Calls": "通話",
    "Call the other members by their names.": "名前を入力して、ほかのメンバーに電話をかけられます。",
    "There is no page at this address.": "このアドレスにページはありません。",
    "What is it called?": "名前は何にしますか？",
    "phone": "phone",
    "Add a device": "端末を追加",
    "Home": "ホーム",
    "A device that is with you": "手元にある端末",
    "You get a code to scan with it, or a file to import.":
      "その端末で読み取るコードか、インポートするファイルを受け取れます。",
    "Add device": "端末を追加",
    "Exit": "出口",
    "None": "なし",
    "Send an alert when it is away": "接続が途絶えたら通知する",
    "Alerts": "通知",
    "This is for a device that should always be connected, such as a NAS or a camera.":
      "NAS やカメラなど、常に接続されているはずのデバイス向けです。",
    "You are told when it has not been connected for {minutes} min.":
      "{minutes} 分間接続がないと通知されます。",
    "Stop these alerts": "この通知をやめる",
    "Our server has a new key, so this config no longer connects.":
      "サーバーの鍵が新しくなったため、この設定ではもう接続できません。",
    "All data of {name} was downloaded.": "{name} のすべてのデータがダウンロードされました。",
    "An admin has downloaded all data of {name}.": "管理者が {name} のすべてのデータをダウンロードしました。",
    "Something was changed while this was downloaded, and may be missing here. Download it again.":
      "ダウンロード中に変更があったため、一部が欠けている可能性があります。もう一度ダウンロードしてください。",
    "Take your data with you": "データを持ち出す",
    "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.":
      "ファイル、メール、カレンダー、連絡先を、ほかのアプリに取り込める形で 1 つの zip ファイルにまとめます。サイズは約 {size} です。",
    "Download all my data": "すべてのデータをダウンロード",
    "It leaves out the bin, the shared folder and the common calendar.":
      "ごみ箱、共有フォルダー、共通のカレンダーは含まれません。",
    "All its internet traffic then leaves through that exit, or not at all.":
      "インターネットへの通信はすべてその出口を通ります。出口が使えないときは通信できません。",
    "Networks behind it": "この端末の先のネットワーク",
    "Rules": "ルール",
    "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.":
      "これは管理者にだけ表示されます。独自のルールを持つ端末は個人用ではなくなり、端末の追加やサービスの利用ができません。",
    "Rules, internet, exit and networks": "ルール、インターネット、出口、ネットワーク",
    "Save rules": "ルールを保存",
    "the whole community": "コミュニティ全体",
    "the internet": "インターネット",
    "It may reach {names}.": "{names}にアクセスできます。",
    "It may reach nothing but these pages.": "アクセスできるのは、ここのページだけです。",
    "It may not reach {names}.": "{names}にはアクセスできません。",
    "An admin decided that.": "これは管理者が決めました。",
    "Kind of device": "端末の種類",
    "You are using this device, so it stays personal. To change that, use another of your devices.":
      "今使っている端末なので、個人用のままになります。変更するには、自分の別の端末を使ってください。",
    "Save the kind": "種類を保存",
    "Visitors": "訪問者",
    "This matters for a device that offers something, such as shared folders or a printer.":
      "共有フォルダーやプリンターなどを提供する端末に関係する設定です。",
    "Save visitors": "訪問者を保存",
    "Who may reach it?": "誰がアクセスできますか？",
    "Certificate": "証明書",
    "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.":
      "この端末で HTTPS のウェブサーバーを動かす場合にだけ必要です。端末の名前、その下のすべての名前、端末のアドレスに使えます。",
    "Valid until {day}. A download in the last third of its life renews it.":
      "{day} まで有効です。有効期間の残りが 3 分の 1 になってからダウンロードすると、更新されます。",
    "It is issued at the first download.": "最初のダウンロード時に発行されます。",
    "Fetch it with curl": "curl で取得する",
    "Use it in {program}": "{program} で使う",
    "Keep the key here, with certbot": "certbot で鍵を端末内に保つ",
    "Know your visitors, in {program}": "{program} で訪問者を識別する",
    "A .p12 with a password, or RSA": "パスワード付きの .p12、または RSA",
    "Download": "ダウンロード",
    "Password": "パスワード",
    "Apple's systems and Java need one.": "Apple のシステムと Java では必要です。",
    "Kind of key": "鍵の種類",
    "RSA, for old software": "RSA（古いソフト向け）",
    "This device may now use the internet through our server, and its config does not do that yet.":
      "この端末はサーバー経由でインターネットを使えるようになりましたが、設定ファイルがまだ対応していません。",
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.":
      "この端末はサーバー経由でインターネットを使えなくなりました。今の設定ファイルのままでは、トンネルがオンの間インターネットにつながりません。",
    "There are new networks that this device may reach, and its config does not lead there.":
      "この端末がアクセスできるネットワークが増えましたが、設定ファイルがまだ対応していません。",
    "Others may now reach the internet through this device, and its config does not let them yet.":
      "ほかの人がこの端末を通してインターネットを使うことが許可されましたが、設定ファイルがまだ対応していません。",
    "The community's servers have changed, and this config does not have them all right.":
      "コミュニティのサーバーが変わったため、この設定ファイルには合っていない部分があります。",
    "New config": "新しい設定ファイル",
    "The present config stops working at once, so have the device with you.":
      "今の設定ファイルはすぐに使えなくなります。端末を手元に用意してください。",
    "Make a new config": "設定ファイルを作り直す",
    "Edit the present config": "今の設定ファイルを編集",
    "In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.":
      "WireGuard アプリでトンネルを選び、「編集」を選びます。終わったら保存してください。",
    "Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`.":
      "最初のピアの Allowed IPs を置き換えます。スマホのアプリでは、`=` より後ろだけを貼り付けてください。",
    "Replace the DNS servers.": "DNS サーバーを置き換えます。",
    "Add these lines to the section [Interface].": "これらの行を [Interface] セクションに追加します。",
    "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.":
      "最初のピアは残し、ほかのピアをこれらに置き換えます。それぞれに、最初のピアと同じ事前共有鍵を設定してください。",
    "Keep the first peer, and delete the others.": "最初のピアは残し、ほかのピアを削除します。",
    "I have made these changes": "変更を済ませました",
    "This config is up to date.": "この設定ファイルは最新です。",
    "Replace the endpoint of the first peer.": "最初のピアのエンドポイントを置き換えてください。",
    "Set the MTU.": "MTU を設定してください。",
    "The server does not answer on port {port}. Its operator can add that to extra_ports.":
      "サーバーはポート {port} では応答しません。運用者が extra_ports に追加できます。",
    "Another port": "別のポート",
    "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.":
      "学校やホテルでは通常のポートが遮断されていることがあり、別のポートなら通る場合があります。出かける前に選んでください。UDP がすべて遮断されている場所では、WireGuard アプリは接続できません。",
    "Use this port": "このポートを使う",
    "This config does not have the chosen port yet.": "この設定には、選んだポートがまだ反映されていません。",
    "{port}, the usual one": "{port}（通常）",
    "This config calls our server at an earlier address or port, which may stop working.":
      "この設定はサーバーの以前のアドレスまたはポートに接続するため、使えなくなる可能性があります。",
    "This config calls our server at a port where it no longer answers.":
      "この設定は、サーバーがもう応答しないポートに接続します。",
    "This config has a second DNS server, which would get around its ad blocking or its exit.":
      "この設定には 2 つ目の DNS サーバーがあり、広告ブロックや出口を回避してしまいます。",
    "At home": "自宅",
    "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.":
      "常に自宅にあるデバイスは、プリンターなどに直接つながります。その設定では、どの家のネットワークにもトンネル経由では接続しません。",
    "This device never leaves home": "このデバイスは自宅から持ち出さない",
    "This device stays at home, and its config still leads to a home's network through the tunnel.":
      "このデバイスは自宅に置かれていますが、設定ではまだトンネル経由で家のネットワークに接続します。",
    "Port": "ポート",
    "Something has changed again meanwhile. Compare the lines once more.":
      "その間にまた変更がありました。もう一度各行を見比べてください。",
    "default": "標準",
    "Connection": "接続",
    "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.":
      "ふだんは変更する必要はありません。この端末の次の設定ファイルに反映されます。今の設定ファイルでは、MTU、PersistentKeepalive、DNS の行を編集してください。",
    "Save connection": "接続設定を保存",
    "If some pages hang while they load, try 1280.":
      "読み込み中に止まるページがある場合は、1280 を試してください。",
    "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.":
      "端末がサーバーに連絡する間隔（秒）です。0 にすると電池を節約できますが、ほかからこの端末にアクセスできないことがあります。",
    "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.":
      "ほかの DNS サーバーのアドレス、または「none」を入力します。その場合、この端末ではコミュニティ内の名前が使えなくなります。",
    "Overview": "概要",
    "Access": "アクセス",
    "Settings": "設定",
    "{user}'s devices": "{user} の端末",
    "You are using this device. To cut it off, use another of your devices, or ask an admin.":
      "今使っている端末です。遮断するには、自分の別の端末を使うか、管理者に頼んでください。",
    "Whoever has {name} can still connect with it. Nothing is cut off until you choose.":
      "{name} を持っている人は、今もそれで接続できます。どれかを選ぶまでは遮断されません。",
    "It may turn up again": "見つかるかもしれない",
    "It cannot connect until you enable it again under Settings.":
      "「設定」で有効に戻すまで、接続できなくなります。",
    "Cut it off for now": "いったん遮断する",
    "I have a replacement": "代わりの端末がある",
    "The old one is cut off for good. The new one gets its name, its address and its settings.":
      "古い端末は完全に遮断されます。名前、アドレス、設定は新しい端末に引き継がれます。",
    "Cut it off, and connect the new one": "遮断して新しい端末を接続",
    "It is gone, or was stolen": "もう戻らない、または盗まれた",
    "Its config, its name, its certificates and its sites end for good.":
      "この端末の設定ファイル、名前、証明書、サイトは二度と使えなくなります。",
    "Delete {name}": "{name} を削除",
    "Type {name} to confirm": "確認のため {name} と入力",
    "The config of {name} is out of date.": "{name} の設定ファイルが古くなっています。",
    "Update {name}": "{name} を更新",
    "I lost this device": "この端末をなくした",
    "Get a new config": "新しい設定ファイルを入手",
    "Name": "名前",
    "Expired": "期限切れ",
    "Expires": "有効期限",
    "Added": "追加日",
    "Connects from": "接続元",
    "The device stays connected. Certificates for the old name are revoked.":
      "端末は接続されたままです。古い名前の証明書は失効します。",
    "Rename": "名前を変更",
    "Owner": "所有者",
    "An imported device can be handed to a member. It keeps its old address until it gets a new config.":
      "インポートした端末はメンバーに引き渡せます。新しい設定ファイルを作るまでは、元のアドレスのままです。",
    "Hand over": "引き渡す",
    "Member": "メンバー",
    "Disable": "無効にする",
    "Enable": "有効にする",
    "A disabled device cannot connect. It keeps its name, address and config.":
      "無効にした端末は接続できません。名前、アドレス、設定ファイルはそのまま残ります。",
    "An admin disabled it, and only an admin can enable it again.":
      "管理者が無効にしたため、有効に戻せるのは管理者だけです。",
    "Disable device": "端末を無効にする",
    "Enable device": "端末を有効にする",
    "Delete": "削除",
    "Admin": "管理者",
    "No devices.": "端末はありません。",
    "{count} more": "ほか {count} 件",
    "Addresses": "アドレス",
    "Directory": "名簿",
    "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.":
      "メンバーとその端末の一覧です。自分でファイアウォールやウェブサーバーを動かしている場合は、ここにあるメンバーのアドレスを許可してください。",
    "A member, device or address": "メンバー、端末、アドレス",
    "These configs are out of date too: {names}": "次の設定ファイルも古くなっています：{names}",
    "Show me how": "方法を見る",
    "Install our certificate to stop browser warnings.":
      "私たちの証明書をインストールすると、ブラウザの警告が出なくなります。",
    "See why": "理由を見る",
    "Not connected yet: {names}": "まだ接続されていません：{names}",
    "Add a second device": "2 台目の端末を追加",
    "This is the only device that can open the admin pages. Add another, in case you lose it.":
      "管理ページを開けるのはこの端末だけです。なくしたときに備えて、もう 1 台追加してください。",
    "until {day}": "{day} まで",
    "Hello, {name}": "こんにちは、{name} さん",
    "Welcome": "ようこそ",
    "You are a guest of {user}.": "あなたは {user} さんのゲストです。",
    "{name} is a shared device. To change anything, {user} must use a personal one.":
      "{name} は共用の端末です。何かを変更するには、{user} さんが個人用の端末を使う必要があります。",
    "Left to set up": "残りの設定",
    "Services": "サービス",
    "This device": "この端末",
    "Your devices": "自分の端末",
    "Hosting": "公開",
    "Share an app that runs on one of your devices. Every name that ends in {name} is yours.":
      "自分の端末で動いているアプリを共有できます。{name} で終わる名前はすべてあなたのものです。",
    "As an admin, you manage all other names too.":
      "あなたは管理者なので、ほかのすべての名前も管理できます。",
    "Open this page in Safari, tap **Get the certificate**, and allow the profile.":
      "このページを Safari で開き、**証明書を入手**をタップして、プロファイルを許可します。",
    "In **Settings**, tap **Profile Downloaded**, then **Install**.":
      "**設定**で**プロファイルがダウンロード済み**をタップし、**インストール**をタップします。",
    "Under **General › About › Certificate Trust Settings**, switch on our certificate.":
      "**一般 › 情報 › 証明書信頼設定**で、私たちの証明書をオンにします。",
    "Click {profile}, and open the file. It sets up mail, calendars and contacts together.":
      "{profile}をクリックして、ファイルを開きます。メール、カレンダー、連絡先をまとめて設定できます。",
    "In **System Settings**, search for **profile**, and install it there.":
      "**システム設定**で**プロファイル**を検索し、そこでインストールします。",
    "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.":
      "**一般 › 情報 › 証明書信頼設定**で **{name}** をオンにします。この操作をしないと信頼されません。",
    "Get the certificate with the button above.": "上のボタンで証明書を入手します。",
    "In **Settings**, search for **CA certificate**, and choose **Install anyway**.":
      "**設定**で **CA 証明書**を検索し、**インストールする**を選びます。",
    "Pick the downloaded file. Browsers then trust it; many other apps do not.":
      "ダウンロードしたファイルを選びます。これでブラウザには信頼されますが、ほかの多くのアプリには信頼されません。",
    "Get the certificate, open it, and click **Install Certificate**.":
      "証明書を入手して開き、**証明書のインストール**をクリックします。",
    "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.":
      "**証明書をすべて次のストアに配置する**を選び、**信頼されたルート証明機関**を選びます。",
    "Finish, and confirm the warning.": "「完了」をクリックし、警告が出たら承認します。",
    "Get the certificate, and open it. That adds it to **Keychain Access**.":
      "証明書を入手して開きます。**キーチェーンアクセス**に追加されます。",
    "Double-click **{name}** there, and unfold **Trust**.":
      "そこで **{name}** をダブルクリックし、**信頼**を開きます。",
    "Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window.":
      "**SSL（Secure Sockets Layer）**を**常に信頼**にして、ウインドウを閉じます。",
    "On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`.":
      "Debian や Ubuntu では `{debian}` を、Fedora や Arch では `{fedora}` を実行します。",
    "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.":
      "Chrome と Chromium は独自の一覧を使うことがあります。**設定 › プライバシーとセキュリティ › セキュリティ › 証明書の管理**でインポートしてください。",
    "Get the certificate. If Firefox asks what to trust it for, go to the last step.":
      "証明書を入手します。Firefox に信頼する目的を聞かれたら、最後の手順に進んでください。",
    "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.":
      "**設定**で**証明書**を検索し、**証明書を表示 › 認証局証明書 › インポート**を選びます。",
    "Tick **Trust this CA to identify websites**.":
      "**この認証局によるウェブサイトの識別を信頼する**にチェックを入れます。",
    "Our certificate": "私たちの証明書",
    "Stop browser warnings": "ブラウザの警告をなくす",
    "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.":
      "私たちの証明書が入るまで、ブラウザは {tld} のサイトで警告を出します。端末ごとに 1 回インストールしてください。",
    "You do not need this for names that end in {domain}, like {link}. Every browser trusts those.":
      "{link} のように {domain} で終わる名前には必要ありません。どのブラウザでも信頼されます。",
    "Install it": "インストールする",
    "Get the certificate": "証明書を入手",
    "Is it safe?": "安全ですか？",
    "Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen.":
      "はい。この証明書が保証できるのは、**.{tld}** で終わる名前と、アドレス `{ipv4}`、`{ipv6}` だけです。ブラウザがこの制限を守るので、たとえ鍵が盗まれても、銀行などほかのサイトの保証には使えません。",
    "This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that.":
      "この証明書には**制限がありません**。鍵を持つ人は、銀行を含むどんなサイトでも本物だと保証できてしまいます。このサーバーを運用している人をそこまで信頼できる場合にだけ、インストールしてください。",
    "SHA-256 fingerprint": "SHA-256 フィンガープリント",
    "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.":
      "証明書をインストールするとき、SHA-256 フィンガープリントが表示されます。これと同じか確かめてください。",
    "Connected": "接続済み",
    "Why is it not connected?": "なぜ接続されないのですか？",
    "Decide": "決める",
    "An admin asks whether others may reach the internet through {domain}.":
      "ほかの人が {domain} を通してインターネットを使ってもよいか、管理者が尋ねています。",
    "Others can reach the internet through {domain}.":
      "ほかの人が {domain} を通してインターネットを使えます。",
    "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.":
      "その人たちがネット上ですることはすべてあなたの自宅から行われたように見え、あなたが責任を問われることがあります。また、回線の速度とデータ量も使われます。",
    "They cannot reach that device or your home network this way. You can stop at any time.":
      "この方法で、その端末や自宅のネットワークにアクセスされることはありません。共有はいつでもやめられます。",
    "The device must run Linux with nftables, and needs a new config after you agree.":
      "端末では Linux と nftables が動いている必要があります。同意したあとは、新しい設定ファイルが必要です。",
    "Yes, share it": "はい、共有する",
    "Stop sharing": "共有をやめる",
    "No, do not share it": "いいえ、共有しない",
    "Bin": "ごみ箱",
    "What is deleted stays here for 30 days.": "削除したものは、ここに 30 日間残ります。",
    "The bin is empty.": "ごみ箱は空です。",
    "Tick what you want to get back.": "元に戻したいものにチェックを入れてください。",
    "Restore": "元に戻す",
    "Erase for good": "完全に削除",
    "Empty the bin": "ごみ箱を空にする",
    "Move": "移動",
    "New folder": "新しいフォルダー",
    "Create": "作成",
    "To upload files here, allow scripts for this page.":
      "ここにファイルをアップロードするには、このページのスクリプトを許可してください。",
    "This folder is empty.": "このフォルダーは空です。",
    "There is room for {size} more.": "あと {size} 保存できます。",
    "Nothing is blocked.": "何もブロックしていません。",
    "Ads and trackers are blocked.": "広告とトラッカーをブロックしています。",
    "An admin keeps this on.": "管理者がオンに固定しています。",
    "Start blocking": "ブロックを開始",
    "Stop blocking": "ブロックを停止",
    "Ad blocking": "広告ブロック",
    "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.":
      "ウェブサイトやアプリがうまく動かないときは、その端末のブロックを停止してください。反映まで数分かかることがあります。",
    "Device": "端末",
    "State": "状態",
    "Nothing is blocked. An admin can turn that on.":
      "何もブロックしていません。管理者がブロックをオンにできます。",
    "Turn it off for a device, and see what your devices look up.":
      "端末ごとにオフにしたり、自分の端末が問い合わせた名前を見たりできます。",
    "Choose a list": "リストを選ぶ",
    "If you like, block ads and trackers for everyone.":
      "必要なら、全員の広告とトラッカーをブロックできます。",
    "A page on another site tried to make this change. Make it from the dashboard itself.":
      "別のサイトのページがこの変更を行おうとしました。このダッシュボードから直接操作してください。",
    "A member may ask for {most} changes a minute. Wait a minute.":
      "メンバーが行える変更は 1 分間に {most} 回までです。1 分ほどお待ちください。",
    "Disabled": "無効",
    "Imported": "インポート済み",
    "Guest": "ゲスト",
    "Shared": "共用",
    "Display name": "表示名",
    "It stands beside the name in lists, and can be in any script.":
      "一覧で名前の横に表示されます。日本語など、どんな文字でも使えます。",
    "Save how it is shown": "表示名を保存",
    "Shown as": "表示する名前",
    "Type {name} to confirm.": "確認のため {name} と入力してください。",
    "Search": "検索",
    "Nothing matches “{words}”.": "「{words}」に一致するものはありません。",
    "None yet.": "まだありません。",
    "{count} devices": "端末 {count} 台",
    "{count} members": "メンバー {count} 人",
    "{amount}, page {page} of {pages}": "{amount}（{page} / {pages} ページ）",
    "Previous": "前へ",
    "Next": "次へ",
    "Choose a folder": "フォルダーを選ぶ",
    "Back to {name}": "上の階層へ：{name}",
    "Move here": "ここに移動",
    "To rename something, select only that.": "名前を変更するときは、1 つだけ選んでください。",
    "Folders above": "上の階層のフォルダー",
    "Select {name}": "{name} を選択",
    "Select something first.": "先にファイルかフォルダーを選んでください。",
    "No other member can open it. If an admin downloads it, the list of recent changes says so.":
      "ほかのメンバーは開けません。管理者がダウンロードした場合は、最近の変更に表示されます。",
    "Every member can add, change and delete things here.":
      "ここでは、メンバーなら誰でも追加、変更、削除ができます。",
    "Your storage": "自分のストレージ",
    "Open your files on a computer": "パソコンでファイルを開く",
    "Actions": "操作",
    "Language": "言語",
    "This translation was made by a language model, and may have mistakes.":
      "この翻訳は言語モデルによるもので、誤りがあるかもしれません。",
    "The backup has started.": "バックアップを開始しました。",
    "The change is saved, but not yet in force everywhere. The server keeps trying.":
      "変更は保存されましたが、まだ一部に反映されていません。サーバーが再試行を続けます。",
    "Skip to the content": "本文へ移動",
    "Main menu": "メインメニュー",
    "This is a local view, as {domain}. It changes the files, and does not touch any tunnel.":
      "これは {domain} としてのローカル表示です。ファイルは変更されますが、トンネルには影響しません。",
    "This server is a copy, for reading. Make changes at {link}.":
      "このサーバーは閲覧用のコピーです。変更は {link} で行ってください。",
    "You are on {domain}": "{domain} を使用中",
    "The internet, through our server": "インターネット（サーバー経由）",
    "The site {name}": "サイト {name}",
    "Everything on {name}": "{name} のすべて",
    "What may the guest reach?": "ゲストは何にアクセスできますか？",
    "Type other rules": "ほかのルールを入力",
    "All that it may reach now": "現在アクセスできるものすべて",
    "Everything else in the community stays closed to the guest.":
      "コミュニティ内のそれ以外のものには、ゲストはアクセスできません。",
    "Last day": "最終日",
    "Or an exact end": "または正確な終了時刻",
    "What kind of device is it?": "どの種類の端末ですか？",
    "Personal": "個人用",
    "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.":
      "所有者だけが使うスマホやパソコンです。所有者本人として扱われ、管理者のすべての権限を持ちます。",
    "A phone or computer that only its owner uses. It acts as its owner.":
      "所有者だけが使うスマホやパソコンです。所有者本人として扱われます。",
    "A TV, a server or a family computer. It uses the network, and never acts as its owner.":
      "テレビ、サーバー、家族で使うパソコンなどです。ネットワークは使えますが、所有者本人としては扱われません。",
    "A visitor's device. Its access ends on a date, and it reaches only what you tick.":
      "お客さんの端末です。決めた日に利用が終わり、チェックを入れたものにだけアクセスできます。",
    "Which members?": "どのメンバーですか？",
    "Type devices or other names": "端末やほかの名前を入力",
    "Only its owner": "所有者のみ",
    "Its owner and some members": "所有者と一部のメンバー",
    "Everyone in the community": "コミュニティの全員",
    "The whole community": "コミュニティ全体",
    "All devices of {name}": "{name} のすべての端末",
    "Allow only these": "これらだけを許可",
    "With nothing ticked, the community's default applies. A typed rule that starts with ! denies.":
      "何もチェックしないと、コミュニティの標準の設定が使われます。! で始まるルールを入力すると、拒否の意味になります。",
    "Internet through the server": "サーバー経由のインターネット",
    "New configs then send all traffic through the tunnel.":
      "以後の新しい設定ファイルでは、すべての通信がトンネルを通ります。",
    "This device is not known here": "この端末は登録されていません",
    "This is not open to you": "ここにはアクセスできません",
    "The server's disk has no room for this. Delete something and empty the bin, or ask an admin.":
      "サーバーのディスクの空き容量が足りません。何かを削除してごみ箱を空にするか、管理者に相談してください。",
    "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.":
      "空き容量が足りません。{limit} のうち {used} を使っています。ファイルやメールを削除してごみ箱を空にするか、管理者に容量を増やしてもらってください。",
    "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.":
      "空き容量が足りません。共有フォルダーは {limit} のうち {used} を使っています。そこのファイルを削除してごみ箱を空にするか、管理者に容量を増やしてもらってください。",
    "Not found": "見つかりません",
    "Try again": "もう一度試す",
    "This link does not work": "このリンクは使えません",
    "Show more": "もっと見る",
    "An invitation": "招待",
    "The server itself": "サーバー自身",
    "An edit of the server's files": "サーバーのファイルの編集",
    "The server's command line": "サーバーのコマンドライン",
    "Recent changes": "最近の変更",
    "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.":
      "あなたの端末が行った変更と、ほかの人があなたの端末に加えた変更の一覧です。心当たりのないものがあれば、管理者に聞いてください。",
    "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.":
      "この 1 週間に、管理者があなたの名義で次の端末の設定ファイルを作りました：{names}。心当たりがなければ、管理者に聞いてください。",
    "Hooks": "フック",
    "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}":
      "次の設定ファイルに入れるコマンドで、wg-quick が端末上で root として実行します。スマホでは使えません。次の変数を使えます：{names}",
    "Edit the hooks": "フックを編集",
    "Save hooks": "フックを保存",
    "Your invitation": "あなたへの招待",
    "Welcome, {name}": "ようこそ、{name} さん",
    "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.":
      "この手順で、プライベートネットワーク {tld} に接続できます。{device} 向けの手順です。",
    "Steps for another device:": "ほかの端末の手順：",
    "invited": "招待済み",
    "joined, not connected yet": "参加済み、未接続",
    "connected": "接続済み",
    "expired": "期限切れ",
    "asks for help": "サポート依頼あり",
    "Open the device, and make a new config.": "その端末のページを開いて、設定ファイルを作り直してください。",
    "New link": "新しいリンク",
    "Withdraw": "取り消す",
    "Clear": "消去",
    "QR code of the link for {device}": "{device} 用リンクの QR コード",
    "Copy the link": "リンクをコピー",
    "Send this link": "このリンクを送る",
    "Send these {count} links": "この {count} 件のリンクを送る",
    "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.":
      "メッセージは個別に送るか、コードをスマホのカメラで読み取ってもらってください。リンクが表示されるのは今だけです。なくした場合は作り直してください。",
    "A link for your next device": "次の端末用のリンク",
    "Open the link on that device, and it leads you through the steps. It becomes a personal device.":
      "その端末でリンクを開くと、手順が案内されます。その端末は個人用になります。",
    "Make a link": "リンクを作成",
    "That device's name": "その端末の名前",
    "See the invitations": "招待を見る",
    "Someone has lost the config for {names}, and asks for help.":
      "{names} の設定ファイルをなくした人から、サポートの依頼が来ています。",
    "Invite people": "メンバーを招待",
    "You are the only member so far.": "今のところ、メンバーはあなただけです。",
    "Shares": "共有しているもの",
    "Nothing yet": "まだありません",
    "Install their certificate to open their sites without a warning. It can vouch only for {tld}.":
      "相手の証明書をインストールすると、相手のサイトを警告なしで開けます。この証明書が保証できるのは {tld} だけです。",
    "Their certificate is not offered here, because it could vouch for other names too.":
      "相手の証明書はほかの名前も保証できてしまうため、ここでは配布していません。",
    "Linked communities": "連携しているコミュニティ",
    "Your name": "あなたの名前",
    "Your mail address": "あなたのメールアドレス",
    "Your role": "あなたの役割",
    "Not an admin": "管理者ではありません",
    "Sign in to {name}?": "{name} にログインしますか？",
    "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.":
      "次回からも、アプリはあなただとわかるようになります。また 30 日間は、あなたがまだメンバーかどうかをアプリが確認できます。",
    "It will also be told": "アプリには次の情報も伝えられます",
    "Sign in": "ログイン",
    "You cannot sign in to {name} from this device. Ask whoever runs it to let you in.":
      "この端末からは {name} にログインできません。アプリを運営している人に許可を頼んでください。",
    "Back to the app": "アプリに戻る",
    "Redirect URL": "リダイレクト URL",
    "The app's manual names it. Put a space between several.":
      "アプリの説明書に書かれています。複数ある場合は半角スペースで区切ってください。",
    "Who may sign in?": "誰がログインできますか？",
    "Client's name": "クライアントの名前",
    "Sign-in for apps": "アプリへのログイン",
    "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.":
      "OpenID Connect に対応したアプリなら、訪問者はパスワードなしでログインできます。ここでそのアプリ用のクライアントを追加してください。",
    "Client": "クライアント",
    "No clients yet.": "クライアントはまだありません。",
    "New client": "新しいクライアント",
    "Add client": "クライアントを追加",
    "Copy the secret now. It is shown only this once.":
      "シークレットを今すぐコピーしてください。表示されるのは今回だけです。",
    "Enter these in the app": "これらをアプリに入力してください",
    "The app must also trust our certificate.":
      "アプリが私たちの証明書を信頼するように設定する必要もあります。",
    "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.":
      "Tor を経由します。アドレスは隠せますが、Tor Browser のように匿名にはなりません。通話やゲームは使えないことがあります。",
    "Through {user}'s home, where one can see which sites are visited.":
      "{user} の自宅を経由します。そこでは、どのウェブサイトを開いたかを見ることができます。",
    "Through a linked community.": "連携しているコミュニティを経由します。",
    "Through a VPN provider.": "VPN 事業者を経由します。",
    "It works.": "使えます。",
    "It does not work right now.": "今は使えません。",
    "Others can reach the internet through this device.":
      "ほかの人がこの端末を通してインターネットを使えます。",
    "Share your internet connection?": "インターネット回線を共有しますか？",
    "Where does it reach the internet?": "どこからインターネットに接続しますか？",
    "Save": "保存",
    "New secret": "新しいシークレット",
    "The old secret stops working at once.": "古いシークレットはすぐに使えなくなります。",
    "Make a new secret": "新しいシークレットを作成",
    "Nobody can sign in to the app through this client any more.":
      "このクライアントからは、誰もアプリにログインできなくなります。",
    "Remove client": "クライアントを削除",
    "There is nothing here. Check that the link was copied whole.":
      "ここには何もありません。リンクが最後までコピーされているか確認してください。",
    "The server has a problem just now. Your link still works, so try again later.":
      "現在サーバーに問題が起きています。リンクは引き続き使えるので、あとでもう一度お試しください。",
    "Names that your devices looked up": "自分の端末が問い合わせた名前",
    "No other member sees these, and they are not saved to disk. Reload for the newest.":
      "ほかのメンバーには見えず、ディスクにも保存されません。最新の内容を見るには再読み込みしてください。",
    "The server keeps no list of them. An admin can turn that on.":
      "サーバーはこれらを記録していません。管理者が記録をオンにできます。",
    "Remove": "削除",
    "DNS records": "DNS レコード",
    "These are for experts. Your devices and sites have their names already.":
      "上級者向けの機能です。端末とサイトにはすでに名前が付いています。",
    "Type": "タイプ",
    "Value": "値",
    "No records yet.": "レコードはまだありません。",
    "Add a record": "レコードを追加",
    "Add record": "レコードを追加",
    "Record's name": "レコードの名前",
    "Your storage is nearly full. Once it is full, you get no more mail and cannot add files.":
      "ストレージの空きが残りわずかです。いっぱいになると、メールが届かなくなり、ファイルも追加できなくなります。",
    "Put these settings into your apps. Where an app asks for a password, type anything.":
      "これらの設定をアプリに入力してください。パスワードを求められたら、何を入力してもかまいません。",
    "No service is on for you.": "利用できるサービスはありません。",
    "Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together.":
      "このページを Safari で開き、{profile}をタップします。メール、カレンダー、連絡先をまとめて設定できます。",
    "Install our certificate first, or the apps will not connect.":
      "先に私たちの証明書をインストールしてください。入っていないとアプリが接続できません。",
    "Get the profile": "プロファイルを入手",
    "{used} in use": "{used} 使用中",
    "{used} of {limit} in use": "{limit} のうち {used} を使用中",
    "Set up your apps": "アプリを設定する",
    "From {user}": "{user} が提供",
    "For the whole community": "コミュニティ全体向け",
    "Sites": "サイト",
    "Which device runs the app?": "アプリはどの端末で動いていますか？",
    "The app's port": "アプリのポート",
    "The number after the colon in the app's own address.":
      "アプリ自体のアドレスで、コロンの後ろにある数字です。",
    "Who may visit?": "誰がアクセスできますか？",
    "Only through the site": "サイト経由のみ",
    "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.":
      "サイトを通さずにアプリのポートへ直接アクセスすることは、自分のほかの端末も含めて誰にもできなくなります。サイトを削除しても、そのポートは閉じたままです。",
    "Or another device and port": "または別の端末とポート",
    "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.":
      "アプリには、訪問者の名前が Remote-User ヘッダーで渡されます。{address} から届いた場合にだけ信用するようにしてください。",
    "Edit": "編集",
    "Site's name": "サイトの名前",
    "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.":
      "サイトにすると、アプリに名前と鍵マークが付き、アクセスできる全員のホームに表示されます。",
    "Site": "サイト",
    "Leads to": "転送先",
    "No sites yet.": "サイトはまだありません。",
    "Add site": "サイトを追加",
    "Save site": "サイトを保存",
    "The name stops working. The app itself runs on.":
      "この名前は使えなくなります。アプリ自体は動き続けます。",
    "Remove site": "サイトを削除",
    "This server does not record usage.": "このサーバーは通信量を記録していません。",
    "Last seen": "最終接続",
    "Removed": "削除済み",
    "All devices": "すべての端末",
    "Show the figures": "数値を表示",
    "Download for a spreadsheet": "表計算ソフト用にダウンロード",
    "Usage": "通信量",
    "The server cannot find your data. Its disk may not be connected. This service waits until it is back.":
      "サーバーがあなたのデータを見つけられません。ディスクが接続されていない可能性があります。ディスクが戻るまで、このサービスは停止しています。",
    "A path would become too long with this. Choose shorter names, or fewer folders within each other.":
      "パスが長くなりすぎます。名前を短くするか、フォルダーの階層を減らしてください。",
    "The server cannot write to its disk just now, so nothing was changed. Tell an admin.":
      "現在サーバーがディスクに書き込めないため、何も変更されませんでした。管理者に知らせてください。",
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.":
      "アップロード中に保存先が移動または削除されたため、保存されませんでした。もう一度アップロードしてください。",
    "So does the earlier version of a file that is saved again.":
      "上書き保存されたファイルの以前のバージョンも同様です。",
    "Closed ports": "閉じているポート",
    "Open port {port}": "ポート {port} を開く",
    "Port {port} is reached only through the site {name}.":
      "ポート {port} にはサイト {name} からのみアクセスできます。",
    "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.":
      "サイトはなくなりましたが、ポート {port} は閉じたままです。開くと、この端末の訪問者はサインインなしでそのアプリにアクセスできます。",
    "{name} is not a closed port.": "{name} は閉じているポートではありません。",
    "The site {name} keeps this port closed. Change that site first.":
      "サイト {name} がこのポートを閉じています。先にそのサイトを変更してください。",
    "There is no invitation for {name} to renew.": "{name} の更新できる招待はありません。",
    "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.":
      "ログインは公開ドメインにあり名前解決できないため、{tld} のメンバーはログインできません。",
    "Members of {tld} can sign in once an admin shares {rule} with that link.":
      "管理者が {rule} を共有すると、{tld} のメンバーがログインできます。",
    "The sign-in client {name} was added.": "ログイン用クライアント {name} を追加しました。",
    "The sign-in client {name} was changed.": "ログイン用クライアント {name} を変更しました。",
    "The sign-in client {name} got a new secret.":
      "ログイン用クライアント {name} のシークレットを新しくしました。",
    "Nobody can sign in through {name} until its app has the new secret.":
      "アプリに新しいシークレットを設定するまで、{name} では誰もログインできません。",
    "The sign-in client {name} was removed.": "ログイン用クライアント {name} を削除しました。",
    "Open {name}": "{name} を開く",
    "Everyone may visit {site}, but not everyone may sign in through its client {name}.":
      "{site} は全員が開けますが、クライアント {name} でログインできない人がいます。",
    "These may visit {site}, but may not sign in through its client {name}: {names}":
      "{site} は開けても、クライアント {name} でログインできない人：{names}",
    "The sign-in client {name} will be removed, and nobody can sign in through it any more.":
      "ログイン用クライアント {name} は削除され、誰もログインできなくなります。",
    "The sign-in client {name} now leads back to {url}. Tell its app so.":
      "ログイン用クライアント {name} の戻り先は {url} になりました。アプリにも設定してください。",
    "{url} would send the sign-in over plain HTTP. Use https.":
      "{url} ではログイン情報が暗号化されずに送られます。https を使ってください。",
    "A certificate was issued for {name}.": "{name} の証明書を発行しました。",
    "A certificate of {name} was revoked.": "{name} の証明書を失効させました。",
    "{name} has records already that rule this one out. Choose another name.":
      "{name} にはこれと両立しないレコードがあります。別の名前にしてください。",
    "The {type} record {name} was added.": "{type} レコード {name} を追加しました。",
    "The {type} record {name} was removed.": "{type} レコード {name} を削除しました。",
    "The {type} record {name} will be removed.": "{type} レコード {name} は削除されます。",
    "A DNS record was removed, as the new name would have made it too long.":
      "新しい名前では長すぎるため、DNS レコードを 1 件削除しました。",
    "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.":
      "{name} の証明書を取得します。この名前は公開の証明書ログで誰でも見られます。",
    "{name} leads to the same app, so its audience gets in too.":
      "{name} も同じアプリにつながるため、その訪問者も入れます。",
    "The site {name} was changed.": "サイト {name} を変更しました。",
    "The site {name} was added.": "サイト {name} を追加しました。",
    "The site {name} was removed.": "サイト {name} を削除しました。",
    "The site {name} will be removed, and nobody can visit it any more.":
      "サイト {name} は削除され、誰も開けなくなります。",
    "Port {port} of {domain} stays closed until you open it.":
      "{domain} のポート {port} は、開くまで閉じたままです。",
    "Who may reach {name} was changed.": "{name} にアクセスできる人を変更しました。",
    "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.":
      "{names} のルール {rule} はそのポートに残ります。サイトのつもりなら、代わりにサイトを指定してください。",
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.":
      "{domain} の訪問者は、ログインなしでポート {port} のアプリに直接アクセスできるようになります。",
    "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.":
      "{domain} のポート {port} は再びサイトを通さずに届きます。困る場合はアプリを止めてください。",
    "Port {port} of {domain} was opened.": "{domain} のポート {port} を開きました。",
    "An admin asked whether others may reach the internet through {domain}.":
      "他の人が {domain} 経由でインターネットを使ってよいか、管理者が尋ねました。",
    "Others cannot reach the internet through {domain}.":
      "他の人は {domain} 経由でインターネットを使えません。",
    "The exit {name} will be removed, with its keys.": "出口 {name} は鍵とともに削除されます。",
    "The exit {name} went with its device. Devices that used it have no internet until they get another.":
      "出口 {name} は端末とともになくなりました。使っていた端末は、別の出口を設定するまでインターネットを使えません。",
    "{name} became a member.": "{name} さんがメンバーになりました。",
    "The device {name} was added.": "端末 {name} を追加しました。",
    "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.":
      "{domain} は登録済みですが未接続です。新しい鍵になり、以前の設定ファイルは使えません。",
    "The link that was made for {name} will stop working.": "{name} 用に作ったリンクは使えなくなります。",
    "The earlier link for {name} no longer works.": "{name} 用の以前のリンクは使えなくなりました。",
    "An invitation was made for {name}.": "{name} の招待を作成しました。",
    "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.":
      "{url} にはまだ有効な証明書がなく、リンクを開けません。理由は管理者が「Check」で確認できます。",
    "The invitation was used already, so {name} stays. To shut it out, remove that device.":
      "招待は使用済みのため、{name} は残ります。締め出すには、その端末を削除してください。",
    "The invitation for {name} no longer works.": "{name} の招待は使えなくなりました。",
    "The invitation for {name} is off the list.": "{name} の招待を一覧から外しました。",
    "The invitation for {name} will stop working.": "{name} の招待は使えなくなります。",
    "{name} connected for the first time.": "{name} が初めて接続しました。",
    "The {field} holds a line break or another control character. Remove it.":
      "「{field}」に改行などの制御文字があります。取り除いてください。",
    "{name} holds a control character, or more than 8,000 characters.":
      "{name} に制御文字があるか、8,000 文字を超えています。",
    "{name} has the unknown variable {typed}. Known are: {names}.":
      "{name} に不明な変数 {typed} があります。使える変数：{names}。",
    "{number}m means minutes. For months, write {number}mo.":
      "{number}m は分を表します。月なら {number}mo と書いてください。",
    "{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.":
      "{typed} はルールではありません。nas.bob や nas.bob:445/tcp のように書いてください。",
    "{name} is disabled. Enable that member first.":
      "{name} は無効です。先にそのメンバーを有効にしてください。",
    "{domain} is disabled or has expired, so a new config would not connect.":
      "{domain} は無効か期限切れのため、新しい設定ファイルでも接続できません。",
    "The device {name} was removed.": "端末 {name} を削除しました。",
    "{name} was enabled, and can connect again.": "{name} を有効にしました。再び接続できます。",
    "The visit of {name} has ended.": "{name} のゲスト期間は終了しました。",
    "{name} was disabled, and is shut out.": "{name} を無効にしました。接続できません。",
    "The limits of {name} were changed.": "{name} の制限を変更しました。",
    "What {name} may reach was changed.": "{name} がアクセスできる範囲を変更しました。",
    "{name} was renamed to {other}.": "{name} の名前を {other} に変更しました。",
    "The name that is shown for {name} was changed.": "{name} の表示名を変更しました。",
    "{name} is now an admin.": "{name} さんは管理者になりました。",
    "{name} is no longer an admin.": "{name} さんは管理者ではなくなりました。",
    "{name} needs a change in its own config for this.": "これには {name} 側の設定ファイルの変更が必要です。",
    "{name} was removed, with all their devices.": "{name} さんをすべての端末とともに削除しました。",
    "{name} will be deleted. Its config will never work again.":
      "{name} は削除され、その設定ファイルは二度と使えません。",
    "The present config of {name} will stop working.": "{name} の今の設定ファイルは使えなくなります。",
    "{name} will be cut off at once.": "{name} はすぐに切断されます。",
    "{name} will belong to {user}.": "{name} は {user} さんのものになります。",
    "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.":
      "未使用の番号がないため {what} を再利用します。{time} に廃止されたものです。まだ許可しているファイアウォールを確認してください。",
    "{domain} moves from {old} to {address}.": "{domain} のアドレスは {old} から {address} に変わります。",
    "{name} got a new config.": "{name} の設定ファイルを新しくしました。",
    "Tell your guest to switch the tunnel off when the visit ends, or no website will open for them.":
      "期間が終わったらトンネルをオフにするようゲストに伝えてください。そのままではサイトが開けなくなります。",
    "{name} is a guest until {time}.": "{name} は {time} までゲストです。",
    "{name} is now a shared device.": "{name} は共用の端末になりました。",
    "{name} is now a personal device.": "{name} は個人用の端末になりました。",
    "{name} was handed to {user}.": "{name} を {user} さんに渡しました。",
    "{name} may now use the internet through the server.":
      "{name} はサーバー経由でインターネットを使えるようになりました。",
    "{name} may no longer use the internet through the server.":
      "{name} はサーバー経由でインターネットを使えなくなりました。",
    "{name} now reaches the internet through the exit {exit}.":
      "{name} は出口 {exit} からインターネットに出るようになりました。",
    "{name} no longer uses an exit.": "{name} は出口を使わなくなりました。",
    "Ad blocking was turned off for {name}.": "{name} の広告ブロックをオフにしました。",
    "Ad blocking was turned on for {name}.": "{name} の広告ブロックをオンにしました。",
    "The settings for the next config of {name} were changed.":
      "{name} の次の設定ファイル用の設定を変更しました。",
    "The config of {name} was marked as up to date.": "{name} の設定ファイルを最新として記録しました。",
    "{name} was changed.": "{name} を変更しました。",
    "bash cannot read {name}: {message}.": "bash が {name} を読めません：{message}。",
    "These rules of {name} were dropped: {rules}": "{name} の次のルールがなくなりました：{rules}",
    "{typed} is not a network like 192.168.1.0/24.":
      "{typed} は 192.168.1.0/24 のようなネットワークではありません。",
    "{typed} overlaps {range}, which is in use here.": "{typed} は使用中の {range} と重なります。",
    "{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.":
      "{domain} は {ranges} へ転送する必要があります。古い設定ファイルでは AllowedIPs への追加が必要です。",
    "{name} is like that already.": "{name} はすでにそうなっています。",
    "{name} does not act as its owner until you make it personal.":
      "{name} は個人用にするまで、持ち主としては動作しません。",
    "{domain} stays limited while it has an expiry or rules.":
      "{domain} は期限かルールがある間、制限されたままです。",
    "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.":
      "使用中の設定を変えるには、WireGuard アプリでトンネルを編集するか、新しい設定ファイルを取得してください。",
    "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.":
      "このコミュニティは {time} のバックアップから復元されました。その後 {name} が端末を追加していた場合、{address} はその端末のものだったかもしれません。",
    "In addresses, {typed} is written {name}.": "アドレスでは {typed} は {name} と書きます。",
    "{name} was added.": "{name} を追加しました。",
    "{name} was removed.": "{name} を削除しました。",
    "Devices that it has added": "この端末が追加した端末",
    "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.":
      "これらはこの端末から設定ファイルを受け取っており、この端末を切断しても接続されたままです。心当たりのないものは切断してください。",
    "This was sent twice, and was done only once.": "2 回送信されましたが、実行は 1 回だけです。",
    "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.":
      "サーバーが再起動したか、ページを長く開いていたため、今回は実行していません。まだ必要なら、もう一度送信してください。",
    "Nothing had to be changed.": "変更する必要はありませんでした。",
    "What you sent was done, but its answer did not reach you.":
      "送信した内容は実行されましたが、結果が届きませんでした。",
    "Show the answer": "結果を表示",
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.":
      "完了しています。表示された内容は秘密のため、再表示されません。なくした場合は作り直してください。",
    "A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.":
      "12h のような期間か、2027-03-01 18:00 のような日時。日時は {zone} のものです。",
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.":
      "サーバーで問題が起きました。実行されたかどうかを確かめ、管理者に知らせてください。",
    "Are you sure?": "よろしいですか？",
    "{name}: port": "{name}：ポート",
    "Total": "合計",
    "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.":
      "トンネルを通った量だけを数え、行き先は記録しません。日付は {zone} のものです。",
    "Earlier version, replaced at {time}": "以前の版（{time} に置き換え）",
    "Put here by {name}": "{name} さんが移動",
    "What is in the bin counts against the quota, until you empty the bin.":
      "ごみ箱の中身は、空にするまで容量に数えられます。",
    "{name}, in the bin since {time}, will be erased. Nobody can bring it back.":
      "{name}（{time} からごみ箱内）は完全に削除され、誰も元に戻せません。",
    "Erased for good: {amount}.": "完全に削除しました：{amount} 件。",
    "Restored to {place}: {names}.": "{place} に戻しました：{names}。",
    "What others have put into the bin from the shared folder stays there.":
      "他の人が共有フォルダーからごみ箱に入れたものは残ります。",
    "The folder {name} was made.": "フォルダー {name} を作成しました。",
    "Moved to {place}: {names}.": "{place} に移動しました：{names}。",
    "Moved to the bin, for 30 days: {names}.": "ごみ箱に移動しました（30 日間保管）：{names}。",
    "Select all on this page": "このページをすべて選択",
    "Select all": "すべて選択",
    "Select all on every page ({amount})": "全ページをすべて選択（{amount}）",
    "Something was added or removed here meanwhile, so nothing was done. Select again.":
      "その間に中身が増減したため、実行していません。選び直してください。",
    "{names}: {reason}": "{names}：{reason}",
    "This did not work for {failed} of {all}, which are still where they were.":
      "{all} 件中 {failed} 件は失敗し、元の場所に残っています。",
    "The bin takes up {size}.": "ごみ箱が {size} を使っています。",
    "Blocked by {names}": "{names} がブロック",
    "Blocked by an admin": "管理者がブロック",
    "Allow": "許可",
    "Show all": "すべて表示",
    "Show only what is blocked": "ブロックされたものだけ表示",
    "An admin can allow a blocked name for everyone.": "ブロックされた名前は、管理者が全員に許可できます。",
    "{name} is no longer blocked, for anyone. It can take a few minutes to show.":
      "{name} は誰に対してもブロックされなくなりました。反映まで数分かかることがあります。",
    "End the visit now": "ゲスト期間を今すぐ終了",
    "Its visit has ended, so a new config would not connect.":
      "ゲスト期間が終わっているため、新しい設定ファイルでも接続できません。",
    "Choose a later day": "後の日付を選ぶ",
    "It is disabled. A new config enables it again.":
      "この端末は無効です。新しい設定ファイルを作ると再び有効になります。",
    "That folder had been renamed, moved or deleted, so it was made again.":
      "そのフォルダーは名前の変更、移動、または削除がされていたため、作り直しました。",
    "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.":
      "{domain} はすでに使われています。別の名前にしてください。同じ端末のことなら、その端末のページで新しい設定を取得してください。",
    "What the app speaks": "アプリのプロトコル",
    "{address} is in no network behind a device here. An admin can add that network on the device's page.":
      "{address} は、ここのどの端末の先にあるネットワークにも含まれていません。管理者が端末のページでそのネットワークを追加できます。",
    "A port in a network behind a device cannot be closed. Turn off “Only through the site”.":
      "端末の先のネットワークにあるポートは閉じられません。「サイト経由のみ」をオフにしてください。",
    "The site leads nowhere just now. Check its device, and the network behind that.":
      "このサイトは現在どこにもつながっていません。端末と、その先のネットワークを確認してください。",
    "This port speaks {protocol}. Let the site lead to {target}.":
      "このポートは {protocol} で応答します。サイトの接続先を {target} にしてください。",
    "Something listens on port {port} of {name}, but it does not answer as a web app does.":
      "{name} のポート {port} で何かが待ち受けていますが、ウェブアプリとしては応答しません。",
    "Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.":
      "{name} のポート {port} では何も待ち受けていません。アプリを起動し、{address} で待ち受けるようにしてください。",
    "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.":
      "{name} が応答しません。電源が切れているか、接続されていないか、ファイアウォールがポート {port} を遮断している可能性があります。",
    "Import calendars and contacts": "カレンダーと連絡先をインポート",
    "Import": "インポート",
    "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.":
      "Google、Apple、Outlook、Thunderbird からエクスポートし、そのファイルをここで選んでください。すでにあるものは変更されません。",
    "The exported file": "エクスポートしたファイル",
    "It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes.":
      "拡張子は .ics、.vcf、.zip のいずれかで、50 MB までです。大きいものは数分かかります。",
    "Put the events into everyone's calendar": "予定をみんなのカレンダーに入れる",
    "Events imported: {events}. Contacts imported: {contacts}.":
      "インポートした予定: {events}。インポートした連絡先: {contacts}。",
    "Here already, and left as they are: {amount}.": "すでにあり、そのままにしたもの: {amount}。",
    "Not imported: {names}.": "インポートされなかったもの: {names}。",
    "One of its dates cannot be read.": "日付の一つを読み取れません。",
    "Its rule for repeating cannot be read.": "繰り返しの規則を読み取れません。",
    "It repeats more than 96 times a day.": "1 日に 96 回を超えて繰り返されます。",
    "An earlier one in the file has the same ID.": "ファイル内の前の項目と ID が同じです。",
    "It is cut off before its end.": "途中で切れています。",
    "It is not an event, a task, a note or a contact.": "予定、タスク、メモ、連絡先のいずれでもありません。",
    "It cannot be read.": "読み取れません。",
    "The calendars are not answering. Try again in a minute. Nothing is imported twice.":
      "カレンダーが応答しません。1 分後にもう一度お試しください。二重にインポートされることはありません。",
    "This holds more than 100 MB. Import its files one by one.":
      "中身が 100 MB を超えています。ファイルを一つずつインポートしてください。",
    "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.":
      "Thunderbird は独自の証明書一覧を持っています。{certificate} をダウンロードしてください。**設定 › プライバシーとセキュリティ › 証明書を管理 › 認証局証明書** で **インポート** を選び、**この認証局によるウェブサイトの識別を信頼する** にチェックを入れます。",
    "It is an app on a phone or a desktop, and has no secret":
      "スマートフォンやパソコンのアプリで、シークレットを持たない",
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.":
      "読み取れるのは .ics と .vcf のファイルだけです。Outlook では、連絡先を選んで名刺として転送すると .vcf ファイルが得られます。",
    "You had contacts of these names already, and now have both: {names}.":
      "同じ名前の連絡先がすでにあり、現在は両方あります: {names}。",
  },
};
