// Simplified Chinese. Made by a language model, and not checked by a native speaker.
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Catalogue = {
  common: {
    "Copied": "已复制",
    "Could not copy": "无法复制",
    "Copy {what}": "复制 {what}",
    "Online": "在线",
    "Seen {ago}": "{ago}在线",
    "Not connected": "未连接",
    "Received": "已接收",
    "Sent": "已发送",
  },
  script: {
    "More options": "更多选项",
    "Connected. {domain} is online.": "已连接。{domain} 上线了。",
    "Waiting for it to connect…": "正在等待设备连接…",
    "These commands will run as root on the device. Read them before you download.":
      "这些命令会在设备上以 root 身份运行。下载前请先看一遍。",
    "This config is too long for a QR code. Use the file.":
      "这个配置文件太长，无法生成二维码。请直接使用文件。",
    "QR code of the config for {domain}": "{domain} 的配置文件二维码",
    "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.":
      "手机应用不支持钩子，所以没有二维码。请用 wg-quick 加载文件。",
    "On a phone, scan the code with the WireGuard app. On a computer, import the file.":
      "在手机上，用 WireGuard 应用扫码。在电脑上，导入文件。",
    "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.":
      "访问权限将于 {time} 到期。到时请在 WireGuard 中关闭隧道，否则网页会打不开。",
    "Download {filename}": "下载 {filename}",
    "Copy": "复制",
    "A message to send with the file": "随文件发送的消息",
    "Copy the message": "复制消息",
    "Show as text": "显示为文本",
    "If this page is on that same phone, use the file.": "如果你正是在那部手机上看这个页面，请使用文件。",
    "On that device, open `{url}` in a browser.": "在那台设备上，用浏览器打开 `{url}`。",
    "Nothing has been saved or connected for {names}. A config cannot be shown again.":
      "{names} 的配置文件还没保存，设备也还没连接。配置文件无法再次显示。",
    "Discard and leave": "放弃并离开",
    "Save or scan first. A config cannot be shown again.": "请先保存或扫码。配置文件无法再次显示。",
    "Done": "完成",
    "Connect {domain}": "连接 {domain}",
    "Connect {count} devices": "连接 {count} 台设备",
    "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.":
      "这个配置文件是设备的钥匙，只显示这一次。使用或保存之前，请不要关闭本页。",
    "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.":
      "每个配置文件是一台设备的钥匙，只显示这一次。使用或保存之前，请不要关闭本页。",
    "If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same.":
      "如果浏览器提示不安全并拦下了下载，请打开下载列表，选择**保留**。出现这个提示是因为本页没有小锁标志，但隧道仍然会加密本页。",
    "Download all as a zip": "全部下载为 zip",
    "Print a sheet": "打印说明",
    "Print a sheet for each": "每台打印一份说明",
    "Step by step": "分步说明",
    "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.":
      "已记下你需要帮助，邀请你的人会在自己的首页看到。你也可以直接告诉对方。",
    "A device has connected with this link. If that was not you, or you have lost your config, ask for help.":
      "已有设备通过这个链接连上了。如果那不是你，或者你的配置文件丢了，请求助。",
    "This link has been used. If you did not save the file, or cannot find it, you need a new link.":
      "这个链接已经用过了。如果你没有保存文件，或者找不到了，就需要一个新链接。",
    "Ask for help": "求助",
    "Ask for a new link": "申请新链接",
    "The server did not answer. Check your connection, and try again.": "服务器没有响应。请检查网络后重试。",
    "Install WireGuard": "安装 WireGuard",
    "This free app connects you. Come back to this page when you have it.":
      "这个免费应用负责帮你连接。装好后请回到本页。",
    "Import your config": "导入你的配置文件",
    "Your config is a small file that works as your key.": "配置文件是一个小文件，相当于你的钥匙。",
    "Download it again": "重新下载",
    "Download my config": "下载我的配置文件",
    "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.":
      "如果本页是在聊天应用里打开的，请先改用浏览器打开。聊天应用可能无法保存文件。",
    "Use this on a phone instead": "改在手机上使用",
    "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.":
      "在手机上安装 WireGuard，点 +，然后扫描这个二维码。这个配置文件只能用于一台设备。",
    "QR code of your config": "你的配置文件二维码",
    "Open your home page": "打开你的首页",
    "You are connected.": "你已连接。",
    "Waiting for you to switch it on…": "正在等你打开开关…",
    "Not connected yet.": "还没有连接。",
    "Continue": "继续",
    "This opens only while WireGuard is switched on.": "只有开启 WireGuard 时才能打开。",
    "Measuring…": "正在测速…",
    "{down} Mbit/s down, {up} Mbit/s up": "下载 {down} Mbit/s，上传 {up} Mbit/s",
    "Test the speed to the server": "测试到服务器的速度",
    "To check this browser, open {link}. If no warning comes, it has the certificate.":
      "要检查这个浏览器，请打开 {link}。如果没有警告，就说明证书已装好。",
    "**This browser has our certificate.** There is nothing more to do here.":
      "**这个浏览器已装好我们的证书。**不用再做什么了。",
    "**This browser does not have our certificate yet.** Follow the steps below, then restart it.":
      "**这个浏览器还没有我们的证书。**请按下面的步骤操作，然后重启浏览器。",
    "Check again": "再次检查",
    "It could not be sent. Check your connection, and try again.": "发送失败。请检查网络后重试。",
    "Upload": "上传",
    "These were not uploaded:": "以下文件没有上传成功：",
    "Try these again": "重新上传这些文件",
    "iPhone or iPad": "iPhone 或 iPad",
    "Get WireGuard from the App Store": "从 App Store 获取 WireGuard",
    "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.":
      "打开 WireGuard，点 +，选择“扫描二维码”，然后把摄像头对准二维码。",
    "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.":
      "打开 WireGuard，点 +，选择“导入配置或压缩包”，然后在“下载”中选择 {file}。",
    "Allow the VPN when you are asked, and turn on the switch beside {name}.":
      "出现询问时允许 VPN，然后打开 {name} 旁边的开关。",
    "Android phone": "安卓手机",
    "Get WireGuard from Google Play": "从 Google Play 获取 WireGuard",
    "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.":
      "打开 WireGuard，点 +，选择“扫描二维码”，然后把摄像头对准二维码。",
    "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.":
      "打开 WireGuard，点 +，选择“导入配置或压缩包”，然后在“下载”中选择 {file}。",
    "Turn on the switch beside {name}, and allow the VPN when you are asked.":
      "打开 {name} 旁边的开关，出现询问时允许 VPN。",
    "Windows PC": "Windows 电脑",
    "Get WireGuard from wireguard.com": "从 wireguard.com 获取 WireGuard",
    "Open WireGuard, click “Import tunnel(s) from file”, and pick {file}.":
      "打开 WireGuard，点击“从文件导入隧道”，然后选择 {file}。",
    "Click “Activate”.": "点击“连接”。",
    "Mac": "Mac",
    "Allow the VPN when you are asked, and click “Activate”.": "出现询问时允许 VPN，然后点击“启动”。",
    "Linux PC": "Linux 电脑",
    "Get WireGuard from your distribution": "从你的发行版获取 WireGuard",
    "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.":
      "如果没有 `resolvconf` 命令，请同时安装 `openresolv`。然后运行 `sudo install -m 600 {file} /etc/wireguard/`。",
    "Run `sudo systemctl enable --now wg-quick@{name}`.":
      "运行 `sudo systemctl enable --now wg-quick@{name}`。",
    "Yes, do it": "是的，执行",
    "I have it on paper": "我已打印好",
    "Uploaded: {amount}.": "已上传：{amount} 项。",
    "Here already, and not uploaded again: {amount}.": "已存在，未重复上传：{amount} 项。",
    "This link was withdrawn. If the home page does not open, ask the person who invited you.":
      "此链接已被撤回。如果主页打不开，请联系邀请你的人。",
    "The device that used this link has connected. Any other device needs a link of its own.":
      "使用此链接的设备已连接。其他设备需要各自的链接。",
    "Cancel": "取消",
  },
  server: {
    "There is no member or device {name}. Check the spelling.": "没有名为 {name} 的成员或设备。请检查拼写。",
    '{domain} has expired. Give it a later expiry, or "never".':
      "{domain} 已过期。请把到期时间改晚一些，或填写“never”。",
    "You can open your own devices and sites to a guest. For {name}, ask an admin.":
      "你可以向访客开放自己的设备和网站。要开放 {name}，请找管理员。",
    "An admin decided what {domain} may reach, so only an admin can change that.":
      "{domain} 能访问什么是管理员定的，所以只有管理员能更改。",
    "A guest needs a last day. Choose a date.": "访客需要有截止日期。请选择一个日期。",
    "{domain} got a new config a moment ago, and that one is still valid.":
      "{domain} 刚刚获得了新的配置文件，那一份仍然有效。",
    "{domain} is taken by a site, a service or a server. Choose another name.":
      "{domain} 已被某个网站、服务或服务器占用。请换个名称。",
    "{domain} is taken by a DNS record. Remove that, or choose another name.":
      "{domain} 已被一条 DNS 记录占用。请删除那条记录，或换个名称。",
    "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.":
      "{user} 的地址段 {range} 不够用了：最多容纳 {most} 台设备，还能再加 {free} 台。请先删除一台设备。",
    "There is no member {name}. Check the spelling, or add them first.":
      "没有名为 {name} 的成员。请检查拼写，或先添加这位成员。",
    "There is no device {name}. Check the spelling against the list.":
      "没有名为 {name} 的设备。请对照列表检查拼写。",
    "The name holds a line break, a control character or a mark that reverses text. Remove it.":
      "名称里有换行符、控制字符或反转文字方向的标记。请把它删掉。",
    "A display name has at most {most} characters. Shorten it.": "显示名称最多 {most} 个字符。请改短一些。",
    "An admin decided what {domain} may reach, so only an admin can give it more time.":
      "{domain} 能访问什么是管理员定的，所以只有管理员能为它延期。",
    "An admin decided what {domain} may reach, so only an admin can enable it again.":
      "{domain} 能访问什么是管理员定的，所以只有管理员能重新启用它。",
    "Install the WireGuard app from the App Store or from Google Play.":
      "从 App Store 或 Google Play 安装 WireGuard 应用。",
    "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.":
      "打开应用，点 +，选择扫描二维码，把摄像头对准这个二维码。将隧道命名为 {name}。",
    "Switch the tunnel on, and allow the VPN when you are asked.": "开启隧道，出现询问时允许 VPN。",
    "Open {url} in your browser.": "在浏览器中打开 {url}。",
    "The code is your key, so destroy this sheet afterwards.": "这个二维码就是你的钥匙，用完后请销毁这张纸。",
    "{name} is too long: a name has at most 63 characters.": "{name} 太长了：名称最多 63 个字符。",
    "The name is empty: use at least one letter or digit.": "名称是空的：请至少输入一个字母或数字。",
    "{name} cannot be a name: use at least one letter or digit.":
      "{name} 不能用作名称：请至少包含一个字母或数字。",
    "{name} names no device: write it like phone.bob or phone.bob.{tld}.":
      "{name} 不是设备名称：请写成 phone.bob 或 phone.bob.{tld} 这样。",
    "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.":
      "{address} 不是 {tld} 的设备。请在 WireGuard 中开启你的 {tld} 隧道，或向管理员要一个配置文件。",
    "An admin has disabled {user}, with all their devices. Ask an admin.":
      "管理员已停用 {user} 及其所有设备。请联系管理员。",
    "{domain} expired at {time}. Ask {user} or an admin to bring it back.":
      "{domain} 已于 {time} 过期。请找 {user} 或管理员恢复。",
    "{domain} is disabled. Ask {user} or an admin to bring it back.":
      "{domain} 已停用。请找 {user} 或管理员恢复。",
    "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.":
      "{domain} 是受限设备：访客设备和共用设备不能进行此操作。请使用你的个人设备。",
    "Only an admin may do this. Ask one of the admins, who are marked in the directory.":
      "只有管理员能进行此操作。请联系管理员，名录里有标注。",
    "Only {user} or an admin may manage {user}'s devices.": "只有 {user} 或管理员能管理 {user} 的设备。",
    "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.":
      "你正在使用 {domain}，不能断开或限制它。请换一台设备，或找管理员。",
    "An admin has locked the DNS filter on for all of {name}'s devices.":
      "管理员已为 {name} 的所有设备强制开启 DNS 过滤。",
    "Your names end in {user}.{tld}. Only an admin can add a name for the whole community.":
      "你的名称都以 {user}.{tld} 结尾。只有管理员能为整个社区添加名称。",
    "That did not work. Show this message to an admin: {message}":
      "操作没有成功。请把这条消息给管理员看：{message}",
    "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.":
      "到期时间 {typed} 分不清是日在前还是月在前。请把年份写在最前面，如 2027-03-01。",
    "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.":
      "到期时间 {typed} 分不清是日在前还是年在前。请写出完整年份，如 2027-03-01。",
    "The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never.":
      "无法识别到期时间 {typed}。请填写日期（如 2027-03-01）、时长（如 30d 或 12h）或 never。",
    "The expiry {typed} is in the past. To cut a device off now, disable it.":
      "到期时间 {typed} 已经过去了。要立即断开设备，请停用它。",
    "{field} must be a whole number from {least} to {most}, not {typed}.":
      "{field} 必须是 {least} 到 {most} 之间的整数，不能是 {typed}。",
    'dns must be up to 8 IP addresses, or "none", not {typed}.':
      "dns 必须是最多 8 个 IP 地址或“none”，不能是 {typed}。",
    "In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`.":
      "在 **Thunderbird** 中选择**新建日历 › 在网络上**，输入 `{user}` 和 `{url}`。",
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.":
      "要同步联系人，请打开通讯录，选择**添加 CardDAV 通讯录**，并输入同样的内容。",
    "Calendars and contacts": "日历和通讯录",
    "Keep them in step on all your devices.": "在你的所有设备上保持同步。",
    "Install **DAVx⁵**, from F-Droid or Google Play.": "从 F-Droid 或 Google Play 安装 **DAVx⁵**。",
    "Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`.":
      "添加账户，选择**使用 URL 和用户名登录**，输入 `{url}` 和 `{user}`。",
    "Tick the calendars and address books that you want. They then appear in your usual apps.":
      "勾选你想要的日历和通讯录，它们就会出现在你常用的应用里。",
    "Server": "服务器",
    "Calendar": "日历",
    "Contacts": "通讯录",
    "Everyone's calendar": "大家的日历",
    "Address book of the members": "成员通讯录",
    "User name": "用户名",
    "DHCP": "DHCP",
    "Addresses, names and ad blocking for the hosts on the server's LAN.":
      "为服务器所在局域网里的设备提供地址、名称和广告拦截。",
    "It expired on {day}. Give it a later expiry.": "它已于 {day} 过期。请把到期时间改晚一些。",
    "It is disabled. Enable it.": "它已停用。请启用它。",
    "The server's tunnel is not up. Ask whoever runs the server to start it.":
      "服务器的隧道没有开启。请让负责服务器的人启动它。",
    "The server has not loaded this device yet. If this lasts, ask an admin to run the check.":
      "服务器还没有加载这台设备。如果一直这样，请让管理员运行检查。",
    "It is connected. If some pages hang while they load, set its MTU to 1280.":
      "它已连接。如果有些网页加载时卡住，请把它的 MTU 设为 1280。",
    "It was last connected {ago}. It is off or asleep, or its network blocks VPNs.":
      "它上次连接是在{ago}。它可能已关机或休眠，也可能是所在网络屏蔽了 VPN。",
    "It reaches the server, but cannot connect. Its config may be damaged: make a new one.":
      "它能到达服务器，但连接不上。配置文件可能已损坏，请生成一个新的。",
    "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.":
      "这台设备还没连接过，或者服务器启动后还没连接过。它的隧道开启了吗？它需要最新的配置文件，所在网络也要允许向 {endpoint} 发送 UDP。",
    "Only {user} can decide that.": "只有 {user} 能决定这件事。",
    "Others leave through {domain}, so it cannot use an exit itself.":
      "其他人通过 {domain} 上网，所以它自己不能再使用出口。",
    "At most {most} devices can use Tor at once.": "最多只能有 {most} 台设备同时使用 Tor。",
    "The file server is not answering. Try again in a minute.": "文件服务器没有响应。请过一分钟再试。",
    "This could not be put into the bin, so nothing was deleted.": "无法放入回收站，所以没有删除任何内容。",
    "{name} could not be restored.": "无法还原 {name}。",
    "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.":
      "共享文件夹里的内容，只有管理员或删除它的成员才能彻底删除。",
    "{name} cannot go there.": "不能把 {name} 放到那里。",
    "Something called {name} is there already.": "那里已经有名为 {name} 的文件或文件夹。",
    "{name} is locked, because someone has it open. Try again later.":
      "有人正在使用 {name}，所以它已被锁定。请稍后再试。",
    "Files": "文件",
    "Your private folder, and one that everyone shares.": "你的私人文件夹，以及大家共享的文件夹。",
    "Your folder": "你的文件夹",
    "Shared folder": "共享文件夹",
    "In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`.":
      "在文件资源管理器中右键点击**此电脑**，选择**映射网络驱动器**，然后输入 `{url}`。",
    "In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.":
      "在访达中选择**前往 › 连接服务器**，输入 `{url}`，然后以客人身份连接。",
    "In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.":
      "在 GNOME 的“文件”中打开 `davs://{host}/`。在 Dolphin 中则打开 `webdavs://{host}/`。",
    "There is no such file or folder. Someone may have moved or deleted it.":
      "没有这个文件或文件夹。可能有人移动或删除了它。",
    "{name} cannot be the name of a file or folder. Choose a short name without a slash.":
      "{name} 不能用作文件或文件夹的名称。请换一个不含斜杠的简短名称。",
    "{site} is not answering": "{site} 没有响应",
    "The device or the app behind it may be switched off. Try again later.":
      "它所在的设备或应用可能已关闭。请稍后再试。",
    "That did not work": "操作没有成功",
    "There is no room for this. Your storage or the server's disk is full.":
      "空间不足。你的存储空间或服务器的磁盘已满。",
    "{site} is open to you, but does not allow this request.": "你可以访问 {site}，但它不允许这个请求。",
    "{site} is not open to you": "{site} 未向你开放",
    "Its owner or an admin has not let this device in.": "它的所有者或管理员没有允许这台设备访问。",
    "For help, ask {names}.": "需要帮助请找 {names}。",
    "For help, ask the person who gave you this address.": "需要帮助请找给你这个地址的人。",
    "Back to the home page": "返回首页",
    "There can be {most} open invitations of yours. Withdraw some first.":
      "你最多只能有 {most} 个未使用的邀请。请先撤回一些。",
    "Give at least one name.": "请至少填写一个名称。",
    "That is too long for a name, or looks like a key.": "这个名称太长了，或者看起来像密钥。",
    "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.":
      "这个链接已过期、已被撤回，或者没有复制完整。请向邀请你的人要一个新的。",
    "This link has been used already. If you did not save your config, open the link again and ask for a new one.":
      "这个链接已经用过了。如果你没有保存配置文件，请再次打开链接，申请一个新链接。",
    "This link has not been used yet. Open it again, and follow the steps.":
      "这个链接还没有用过。请再次打开它，按步骤操作。",
    "Hello {name}. You are invited to {tld}, our private network.":
      "{name}，你好！邀请你加入我们的私人网络 {tld}。",
    "Open this link on the phone or computer that you want to connect:":
      "请在你想连接的手机或电脑上打开这个链接：",
    "It works once, and should be used before {day}. Please do not pass it on.":
      "链接只能用一次，请在 {day} 之前使用，不要转发给别人。",
    "Install the WireGuard app: {url}": "安装 WireGuard 应用：{url}",
    "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.":
      "保存附件 {filename}。在 WireGuard 中选择从文件导入隧道，然后选中这个文件。",
    "Please do this before {day}. The file is your key, so do not pass it on.":
      "请在 {day} 之前完成。这个文件是你的钥匙，不要转发给别人。",
    "Invitation for {device}": "{device} 的邀请",
    "Please do this before {day}.": "请在 {day} 之前完成。",
    "There is no invitation {name}. Check it against the list.": "没有名为 {name} 的邀请。请对照列表检查。",
    "Install **Thunderbird**, add an account, and enter the address `{address}`.":
      "安装 **Thunderbird**，添加账户，然后输入地址 `{address}`。",
    "It finds the servers by itself. If it does not, enter the settings above by hand.":
      "它会自动找到服务器。如果没找到，请手动填写上面的设置。",
    "Some apps, such as FairEmail, refuse an address that has no dot after the @.":
      "有些应用（如 FairEmail）不接受 @ 后面没有点的地址。",
    "Mail": "邮件",
    "Write to the other members from your mail app.": "用你的邮件应用给其他成员写信。",
    "Address": "地址",
    "Also": "其他地址",
    "IMAP, with TLS": "IMAP（使用 TLS）",
    "SMTP, with TLS": "SMTP（使用 TLS）",
    "There is no sign-in client {name}.": "没有名为 {name} 的登录客户端。",
    "Give between one and {most} redirect URLs.": "请填写 1 到 {most} 个重定向 URL。",
    "You have {most} sign-in clients. Remove one first.": "你已有 {most} 个登录客户端。请先删除一个。",
    "This app is not registered for signing in. Tell whoever runs it.":
      "这个应用还没有注册登录功能。请告诉管理它的人。",
    "This app gave a redirect URL that is not registered for it. Tell whoever runs it.":
      "这个应用提供的重定向 URL 没有为它注册过。请告诉管理它的人。",
    "This device has started too many sign-ins. Wait a minute.": "这台设备发起的登录次数太多。请等一分钟。",
    "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.":
      "{url} 不是重定向 URL。请填写完整，例如 https://blog.example/callback，域名用小写，且不要包含 # 或 *。",
    "The redirect URL must have a name that ends in {name}.": "重定向 URL 中的域名必须以 {name} 结尾。",
    "You have {most} records. Remove one first.": "你已有 {most} 条记录。请先删除一条。",
    "There is no such record. Check it against the list.": "没有这条记录。请对照列表检查。",
    "{name} cannot be the name of a record of type {type}.": "{name} 不能用作 {type} 类型记录的名称。",
    "The value of a record of type {type} is like: {example}.": "{type} 类型记录的值应该像这样：{example}。",
    "There is no site {name}. Check it against the list.": "没有名为 {name} 的网站。请对照列表检查。",
    "A site leads to a whole app. Leave out {path}.": "网站指向的是整个应用。请去掉 {path}。",
    "A site leads to a device's name and a port, like pc.alice:8080.":
      "网站要指向设备名称加端口，如 pc.alice:8080。",
    "There is no device {name} here. Name one with its member, like pc.alice:8080.":
      "这里没有名为 {name} 的设备。请连同成员名一起写，如 pc.alice:8080。",
    "{domain} can lead only to {owner}'s devices.": "{domain} 只能指向 {owner} 的设备。",
    "A site is named like blog.alice, or for the whole community like wiki.":
      "网站名称的写法如 blog.alice；整个社区的网站则如 wiki。",
    "{domain} is taken. Choose another name.": "{domain} 已被占用。请换个名称。",
    "You have {most} sites. Remove one first.": "你已有 {most} 个网站。请先删除一个。",
    "Time": "时间",
    "Set your clocks by the server.": "用服务器来校准你的时钟。",
    "NTP server": "NTP 服务器",
    "Install **Linphone**, and choose to use a third-party SIP account.":
      "安装 **Linphone**，选择使用自己的（第三方）SIP 账户。",
    "Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**.":
      "输入用户名 `{user}` 和域名 `{tld}`，传输方式选择 **TCP**。",
    "To call a member, type their name. Your device rings only while the app is running.":
      "输入成员的名称即可呼叫对方。只有应用在运行时，你的设备才会响铃。",
    "Calls": "通话",
    "Call the other members by their names.": "输入名称，就能给其他成员打电话。",
    "There is no page at this address.": "这个地址没有页面。",
    "What is it called?": "给它起什么名字？",
    "phone": "phone",
    "Add a device": "添加设备",
    "Home": "首页",
    "A device that is with you": "你手边的设备",
    "You get a code to scan with it, or a file to import.":
      "你会得到一个供它扫描的二维码，或一个可导入的文件。",
    "Add device": "添加设备",
    "Exit": "出口",
    "None": "无",
    "Send an alert when it is away": "离线时发送提醒",
    "Alerts": "提醒",
    "This is for a device that should always be connected, such as a NAS or a camera.":
      "适用于应当一直在线的设备，例如 NAS 或摄像头。",
    "You are told when it has not been connected for {minutes} min.": "离线 {minutes} 分钟后，你会收到提醒。",
    "Stop these alerts": "停止这些提醒",
    "Our server has a new key, so this config no longer connects.":
      "我们的服务器换了新密钥，这份配置已无法连接。",
    "All data of {name} was downloaded.": "{name} 的全部数据已被下载。",
    "An admin has downloaded all data of {name}.": "管理员下载了 {name} 的全部数据。",
    "Something was changed while this was downloaded, and may be missing here. Download it again.":
      "下载期间有内容发生变化，这里可能有缺失。请重新下载。",
    "Take your data with you": "带走你的数据",
    "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.":
      "一个 zip 文件包含你的文件、邮件、日历和联系人，可导入其他程序。大小约为 {size}。",
    "Download all my data": "下载我的全部数据",
    "It leaves out the bin, the shared folder and the common calendar.":
      "其中不包含回收站、共享文件夹和公共日历。",
    "All its internet traffic then leaves through that exit, or not at all.":
      "它的所有互联网流量都只走这个出口，出口不通就无法上网。",
    "Networks behind it": "它后面的网络",
    "Rules": "规则",
    "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.":
      "只有管理员能看到这里。有单独规则的设备不再是个人设备：它不能添加设备，也不能使用服务。",
    "Rules, internet, exit and networks": "规则、互联网、出口和网络",
    "Save rules": "保存规则",
    "the whole community": "整个社区",
    "the internet": "互联网",
    "It may reach {names}.": "它可以访问{names}。",
    "It may reach nothing but these pages.": "它只能访问这些页面。",
    "It may not reach {names}.": "它不能访问{names}。",
    "An admin decided that.": "这是管理员定的。",
    "Kind of device": "设备类型",
    "You are using this device, so it stays personal. To change that, use another of your devices.":
      "你正在使用这台设备，所以它只能是个人设备。要更改，请使用你的另一台设备。",
    "Save the kind": "保存类型",
    "Visitors": "访问者",
    "This matters for a device that offers something, such as shared folders or a printer.":
      "如果设备提供共享文件夹、打印机之类的功能，才需要这项设置。",
    "Save visitors": "保存访问者",
    "Who may reach it?": "谁可以访问它？",
    "Certificate": "证书",
    "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.":
      "只有在这台设备上运行 HTTPS 网页服务器时才需要。它涵盖设备的名称、其下的所有名称以及设备的地址。",
    "Valid until {day}. A download in the last third of its life renews it.":
      "有效期至 {day}。在有效期的最后三分之一内下载，就会续期。",
    "It is issued at the first download.": "首次下载时签发。",
    "Fetch it with curl": "用 curl 获取",
    "Use it in {program}": "在 {program} 中使用",
    "Keep the key here, with certbot": "用 certbot，把密钥留在本机",
    "Know your visitors, in {program}": "在 {program} 中识别访问者",
    "A .p12 with a password, or RSA": "带密码的 .p12，或 RSA",
    "Download": "下载",
    "Password": "密码",
    "Apple's systems and Java need one.": "Apple 的系统和 Java 需要密码。",
    "Kind of key": "密钥类型",
    "RSA, for old software": "RSA（用于旧软件）",
    "This device may now use the internet through our server, and its config does not do that yet.":
      "这台设备现在可以通过我们的服务器上网了，但它的配置文件还没有这样设置。",
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.":
      "这台设备不能再通过我们的服务器上网了。如果继续用现在的配置文件，隧道开启时它将无法上网。",
    "There are new networks that this device may reach, and its config does not lead there.":
      "这台设备可以访问一些新的网络，但它的配置文件里还没有它们。",
    "Others may now reach the internet through this device, and its config does not let them yet.":
      "现在已允许其他人通过这台设备上网，但它的配置文件还不支持。",
    "The community's servers have changed, and this config does not have them all right.":
      "社区的服务器有变动，这个配置文件里的信息已不完全正确。",
    "New config": "新配置文件",
    "The present config stops working at once, so have the device with you.":
      "现在的配置文件会立即失效，所以请把设备放在手边。",
    "Make a new config": "生成新配置文件",
    "Edit the present config": "编辑现在的配置文件",
    "In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.":
      "在 WireGuard 应用中选择隧道，再选择“编辑”。改完后保存。",
    "Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`.":
      "替换第一个节点（Peer）的“允许的 IP”。在手机应用里，只粘贴 `=` 后面的部分。",
    "Replace the DNS servers.": "替换 DNS 服务器。",
    "Add these lines to the section [Interface].": "把这几行添加到 [Interface] 部分。",
    "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.":
      "保留第一个节点（Peer），把其余的换成下面这些。每个都填上与第一个相同的预共享密钥。",
    "Keep the first peer, and delete the others.": "保留第一个节点（Peer），删除其余的。",
    "I have made these changes": "我已改好",
    "This config is up to date.": "这个配置文件已是最新。",
    "Replace the endpoint of the first peer.": "替换第一个节点的对端地址（Endpoint）。",
    "Set the MTU.": "设置 MTU。",
    "The server does not answer on port {port}. Its operator can add that to extra_ports.":
      "服务器不在端口 {port} 上应答。运维者可以把它加入 extra_ports。",
    "Another port": "其他端口",
    "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.":
      "有些学校和酒店会封锁常用端口，换一个端口也许能连上。请在出发前选好。如果所有 UDP 都被封锁，WireGuard 应用就无法连接。",
    "Use this port": "使用此端口",
    "This config does not have the chosen port yet.": "此配置还没有使用所选的端口。",
    "{port}, the usual one": "{port}（常用）",
    "This config calls our server at an earlier address or port, which may stop working.":
      "此配置使用的是服务器以前的地址或端口，以后可能会失效。",
    "This config calls our server at a port where it no longer answers.":
      "此配置使用的端口，服务器已不再应答。",
    "This config has a second DNS server, which would get around its ad blocking or its exit.":
      "此配置含有第二个 DNS 服务器，会绕过广告拦截或出口。",
    "At home": "在家",
    "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.":
      "一直在家的设备可以直接访问打印机等。这样它的配置就不会通过隧道连接任何家庭网络。",
    "This device never leaves home": "此设备从不带出家门",
    "This device stays at home, and its config still leads to a home's network through the tunnel.":
      "此设备一直在家，但它的配置仍会通过隧道连接家庭网络。",
    "Port": "端口",
    "Something has changed again meanwhile. Compare the lines once more.":
      "这期间又有了新变动。请再对照一遍这几行。",
    "default": "默认",
    "Connection": "连接",
    "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.":
      "这些设置很少用到，会写入设备的下一个配置文件。要改现在的配置文件，请编辑 MTU、PersistentKeepalive 和 DNS 这几行。",
    "Save connection": "保存连接设置",
    "If some pages hang while they load, try 1280.": "如果有些网页加载时卡住，可以试试 1280。",
    "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.":
      "设备每隔多少秒联系一次服务器。设为 0 可以省电，但别人可能会访问不到这台设备。",
    "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.":
      "其他 DNS 服务器的地址，或“none”。设置后，社区里的名称在这台设备上将无法使用。",
    "Overview": "概览",
    "Access": "权限",
    "Settings": "设置",
    "{user}'s devices": "{user} 的设备",
    "You are using this device. To cut it off, use another of your devices, or ask an admin.":
      "你正在使用这台设备。要断开它，请使用你的另一台设备，或找管理员。",
    "Whoever has {name} can still connect with it. Nothing is cut off until you choose.":
      "拿到 {name} 的人仍然可以用它连接。在你做出选择之前，它不会被断开。",
    "It may turn up again": "也许还能找回来",
    "It cannot connect until you enable it again under Settings.":
      "在你到“设置”中重新启用之前，它都无法连接。",
    "Cut it off for now": "暂时断开",
    "I have a replacement": "我有替换的设备",
    "The old one is cut off for good. The new one gets its name, its address and its settings.":
      "旧设备会被永久断开。新设备将沿用它的名称、地址和设置。",
    "Cut it off, and connect the new one": "断开它，连接新设备",
    "It is gone, or was stolen": "找不回来了，或被偷了",
    "Its config, its name, its certificates and its sites end for good.":
      "它的配置文件、名称、证书和网站都将永久失效。",
    "Delete {name}": "删除 {name}",
    "Type {name} to confirm": "输入 {name} 以确认",
    "The config of {name} is out of date.": "{name} 的配置文件需要更新。",
    "Update {name}": "更新 {name}",
    "I lost this device": "这台设备丢了",
    "Get a new config": "获取新配置文件",
    "Name": "名称",
    "Expired": "已过期",
    "Expires": "到期时间",
    "Added": "添加日期",
    "Connects from": "连接来源",
    "The device stays connected. Certificates for the old name are revoked.":
      "设备会保持连接。旧名称的证书将被吊销。",
    "Rename": "重命名",
    "Owner": "所有者",
    "An imported device can be handed to a member. It keeps its old address until it gets a new config.":
      "导入的设备可以转交给成员。在获得新配置文件之前，它会保留原来的地址。",
    "Hand over": "转交",
    "Member": "成员",
    "Disable": "停用",
    "Enable": "启用",
    "A disabled device cannot connect. It keeps its name, address and config.":
      "停用的设备无法连接，但会保留名称、地址和配置文件。",
    "An admin disabled it, and only an admin can enable it again.":
      "它是管理员停用的，只有管理员能重新启用。",
    "Disable device": "停用设备",
    "Enable device": "启用设备",
    "Delete": "删除",
    "Admin": "管理员",
    "No devices.": "没有设备。",
    "{count} more": "还有 {count} 个",
    "Addresses": "地址",
    "Directory": "名录",
    "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.":
      "这里是所有成员和他们的设备。如果你自己运行防火墙或网页服务器，在那里放行成员的地址即可。",
    "A member, device or address": "成员、设备或地址",
    "These configs are out of date too: {names}": "这些配置文件也需要更新：{names}",
    "Show me how": "查看方法",
    "Install our certificate to stop browser warnings.": "安装我们的证书，浏览器就不会再警告。",
    "See why": "查看原因",
    "Not connected yet: {names}": "尚未连接：{names}",
    "Add a second device": "添加第二台设备",
    "This is the only device that can open the admin pages. Add another, in case you lose it.":
      "只有这台设备能打开管理页面。请再添加一台，以防它丢失。",
    "until {day}": "{day} 到期",
    "Hello, {name}": "{name}，你好",
    "Welcome": "欢迎",
    "You are a guest of {user}.": "你是 {user} 的访客。",
    "{name} is a shared device. To change anything, {user} must use a personal one.":
      "{name} 是共用设备。要做任何更改，{user} 需要使用个人设备。",
    "Left to set up": "待完成的设置",
    "Services": "服务",
    "This device": "这台设备",
    "Your devices": "你的设备",
    "Hosting": "建站",
    "Share an app that runs on one of your devices. Every name that ends in {name} is yours.":
      "分享在你的设备上运行的应用。所有以 {name} 结尾的名称都归你使用。",
    "As an admin, you manage all other names too.": "作为管理员，你还可以管理其他所有名称。",
    "Open this page in Safari, tap **Get the certificate**, and allow the profile.":
      "在 Safari 浏览器中打开本页，点**获取证书**，并允许下载描述文件。",
    "In **Settings**, tap **Profile Downloaded**, then **Install**.":
      "在**设置**中，点**已下载描述文件**，再点**安装**。",
    "Under **General › About › Certificate Trust Settings**, switch on our certificate.":
      "在**通用 › 关于本机 › 证书信任设置**中，打开我们的证书的开关。",
    "Click {profile}, and open the file. It sets up mail, calendars and contacts together.":
      "点击{profile}，然后打开该文件。它会一次设置好邮件、日历和通讯录。",
    "In **System Settings**, search for **profile**, and install it there.":
      "在**系统设置**中搜索**描述文件**，并在那里安装。",
    "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.":
      "在**通用 › 关于本机 › 证书信任设置**中，打开 **{name}** 的开关。少了这一步，证书不会被信任。",
    "Get the certificate with the button above.": "用上面的按钮获取证书。",
    "In **Settings**, search for **CA certificate**, and choose **Install anyway**.":
      "在**设置**中搜索 **CA 证书**，然后选择**仍然安装**。",
    "Pick the downloaded file. Browsers then trust it; many other apps do not.":
      "选择下载的文件。之后浏览器会信任它，但许多其他应用不会。",
    "Get the certificate, open it, and click **Install Certificate**.":
      "获取证书，打开它，然后点击**安装证书**。",
    "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.":
      "选择**将所有的证书都放入下列存储**，再选择**受信任的根证书颁发机构**。",
    "Finish, and confirm the warning.": "点击“完成”，并在警告中确认。",
    "Get the certificate, and open it. That adds it to **Keychain Access**.":
      "获取证书并打开，它就会被添加到**钥匙串访问**。",
    "Double-click **{name}** there, and unfold **Trust**.": "在那里连按 **{name}**，然后展开**信任**。",
    "Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window.":
      "把**加密套接字协议层 (SSL)** 设为**始终信任**，然后关闭窗口。",
    "On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`.":
      "在 Debian 或 Ubuntu 上，运行 `{debian}`。在 Fedora 或 Arch 上，运行 `{fedora}`。",
    "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.":
      "Chrome 和 Chromium 可能有自己的证书列表：请在**设置 › 隐私和安全 › 安全 › 管理证书**中导入。",
    "Get the certificate. If Firefox asks what to trust it for, go to the last step.":
      "获取证书。如果 Firefox 询问信任它的用途，请直接跳到最后一步。",
    "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.":
      "在**设置**中搜索**证书**，然后选择**查看证书 › 证书颁发机构 › 导入**。",
    "Tick **Trust this CA to identify websites**.": "勾选**信任由此证书颁发机构来标识网站**。",
    "Our certificate": "我们的证书",
    "Stop browser warnings": "消除浏览器警告",
    "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.":
      "装上我们的证书之前，浏览器会对 {tld} 里的网站发出警告。每台设备安装一次即可。",
    "You do not need this for names that end in {domain}, like {link}. Every browser trusts those.":
      "以 {domain} 结尾的名称（如 {link}）不需要它，所有浏览器都信任这些名称。",
    "Install it": "安装证书",
    "Get the certificate": "获取证书",
    "Is it safe?": "安全吗？",
    "Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen.":
      "安全。它只能为以 **.{tld}** 结尾的名称以及地址 `{ipv4}` 和 `{ipv6}` 作担保。浏览器会强制执行这一限制，所以即使密钥被盗，它也无法为你的银行或任何其他网站作担保。",
    "This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that.":
      "这个证书**没有任何限制**：持有其密钥的人可以为任何网站作担保，包括你的银行。只有在你放心把这种权力交给运行这台服务器的人时，才安装它。",
    "SHA-256 fingerprint": "SHA-256 指纹",
    "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.":
      "安装证书时，系统会显示一个 SHA-256 指纹。它应该与这里的一致。",
    "Connected": "已连接",
    "Why is it not connected?": "为什么没有连接？",
    "Decide": "去决定",
    "An admin asks whether others may reach the internet through {domain}.":
      "管理员想问你，是否允许其他人通过 {domain} 上网。",
    "Others can reach the internet through {domain}.": "其他人可以通过 {domain} 上网。",
    "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.":
      "他们在网上做的任何事看起来都来自你家，你可能要为此承担责任。这也会占用你的网速和流量。",
    "They cannot reach that device or your home network this way. You can stop at any time.":
      "他们无法借此访问那台设备或你的家庭网络。你可以随时停止分享。",
    "The device must run Linux with nftables, and needs a new config after you agree.":
      "设备必须运行带有 nftables 的 Linux，你同意后它还需要新的配置文件。",
    "Yes, share it": "是，分享",
    "Stop sharing": "停止分享",
    "No, do not share it": "不，不分享",
    "Bin": "回收站",
    "What is deleted stays here for 30 days.": "删除的内容会在这里保留 30 天。",
    "The bin is empty.": "回收站是空的。",
    "Tick what you want to get back.": "勾选你想找回的内容。",
    "Restore": "还原",
    "Erase for good": "彻底删除",
    "Empty the bin": "清空回收站",
    "Move": "移动",
    "New folder": "新建文件夹",
    "Create": "创建",
    "To upload files here, allow scripts for this page.": "要在这里上传文件，请允许本页运行脚本。",
    "This folder is empty.": "这个文件夹是空的。",
    "There is room for {size} more.": "还可以存放 {size}。",
    "Nothing is blocked.": "没有拦截任何内容。",
    "Ads and trackers are blocked.": "正在拦截广告和跟踪器。",
    "An admin keeps this on.": "管理员已将其设为始终开启。",
    "Start blocking": "开始拦截",
    "Stop blocking": "停止拦截",
    "Ad blocking": "广告拦截",
    "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.":
      "如果某个网站或应用不能正常使用，请在那台设备上停止拦截。可能要几分钟才会生效。",
    "Device": "设备",
    "State": "状态",
    "Nothing is blocked. An admin can turn that on.": "没有拦截任何内容。管理员可以开启拦截。",
    "Turn it off for a device, and see what your devices look up.":
      "可以为某台设备关闭拦截，还能查看你的设备查询了哪些名称。",
    "Choose a list": "选择拦截列表",
    "If you like, block ads and trackers for everyone.": "如果愿意，你可以为所有人拦截广告和跟踪器。",
    "A page on another site tried to make this change. Make it from the dashboard itself.":
      "另一个网站的页面试图进行这项更改。请直接在本站的页面上操作。",
    "A member may ask for {most} changes a minute. Wait a minute.":
      "每位成员每分钟最多可以更改 {most} 次。请等一分钟。",
    "Disabled": "已停用",
    "Imported": "已导入",
    "Guest": "访客",
    "Shared": "共用",
    "Display name": "显示名称",
    "It stands beside the name in lists, and can be in any script.":
      "它会显示在列表中的名称旁边，可以用中文或任何文字。",
    "Save how it is shown": "保存显示名称",
    "Shown as": "显示为",
    "Type {name} to confirm.": "请输入 {name} 以确认。",
    "Search": "搜索",
    "Nothing matches “{words}”.": "没有与“{words}”匹配的结果。",
    "None yet.": "还没有。",
    "{count} devices": "{count} 台设备",
    "{count} members": "{count} 位成员",
    "{amount}, page {page} of {pages}": "{amount}，第 {page} 页，共 {pages} 页",
    "Previous": "上一页",
    "Next": "下一页",
    "Choose a folder": "选择文件夹",
    "Back to {name}": "返回上一级：{name}",
    "Move here": "移到这里",
    "To rename something, select only that.": "重命名时请只选择一项。",
    "Folders above": "上级文件夹",
    "Select {name}": "选择 {name}",
    "Select something first.": "请先选择文件或文件夹。",
    "No other member can open it. If an admin downloads it, the list of recent changes says so.":
      "其他成员都无法打开。如果管理员下载了它，最近的更改中会显示。",
    "Every member can add, change and delete things here.": "每位成员都可以在这里添加、修改和删除内容。",
    "Your storage": "你的存储空间",
    "Open your files on a computer": "在电脑上打开你的文件",
    "Actions": "操作",
    "Language": "语言",
    "This translation was made by a language model, and may have mistakes.":
      "本译文由语言模型生成，可能有错误。",
    "The backup has started.": "备份已开始。",
    "The change is saved, but not yet in force everywhere. The server keeps trying.":
      "更改已保存，但还没有全部生效。服务器会继续尝试。",
    "Skip to the content": "跳到正文",
    "Main menu": "主菜单",
    "This is a local view, as {domain}. It changes the files, and does not touch any tunnel.":
      "这是以 {domain} 的身份打开的本地视图。它会修改文件，但不会影响任何隧道。",
    "This server is a copy, for reading. Make changes at {link}.":
      "这台服务器是只读副本。请到 {link} 进行更改。",
    "You are on {domain}": "你正在使用 {domain}",
    "The internet, through our server": "互联网（通过我们的服务器）",
    "The site {name}": "网站 {name}",
    "Everything on {name}": "{name} 上的所有内容",
    "What may the guest reach?": "访客可以访问什么？",
    "Type other rules": "输入其他规则",
    "All that it may reach now": "它现在可以访问的全部内容",
    "Everything else in the community stays closed to the guest.": "社区里的其他内容都不向访客开放。",
    "Last day": "截止日期",
    "Or an exact end": "或填写确切的结束时间",
    "What kind of device is it?": "这是哪种设备？",
    "Personal": "个人",
    "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.":
      "只有所有者自己使用的手机或电脑。它代表所有者本人，拥有管理员的全部权限。",
    "A phone or computer that only its owner uses. It acts as its owner.":
      "只有所有者自己使用的手机或电脑。它代表所有者本人。",
    "A TV, a server or a family computer. It uses the network, and never acts as its owner.":
      "电视、服务器或全家共用的电脑。它可以使用网络，但不代表所有者本人。",
    "A visitor's device. Its access ends on a date, and it reaches only what you tick.":
      "访客的设备。到指定日期后就不能再访问，而且只能访问你勾选的内容。",
    "Which members?": "哪些成员？",
    "Type devices or other names": "输入设备或其他名称",
    "Only its owner": "仅所有者",
    "Its owner and some members": "所有者和部分成员",
    "Everyone in the community": "社区里的所有人",
    "The whole community": "整个社区",
    "All devices of {name}": "{name} 的所有设备",
    "Allow only these": "只允许这些",
    "With nothing ticked, the community's default applies. A typed rule that starts with ! denies.":
      "什么都不勾选时，使用社区的默认设置。输入的规则以 ! 开头表示禁止。",
    "Internet through the server": "通过服务器上网",
    "New configs then send all traffic through the tunnel.": "之后生成的配置文件会让所有流量都走隧道。",
    "This device is not known here": "无法识别这台设备",
    "This is not open to you": "这里未向你开放",
    "The server's disk has no room for this. Delete something and empty the bin, or ask an admin.":
      "服务器的磁盘空间不足。请删除一些内容并清空回收站，或联系管理员。",
    "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.":
      "空间不足：你已使用 {used}，共 {limit}。请删除文件或邮件并清空回收站，或请管理员增加空间。",
    "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.":
      "空间不足：共享文件夹已使用 {used}，共 {limit}。请删除其中的文件并清空回收站，或请管理员增加空间。",
    "Not found": "未找到",
    "Try again": "重试",
    "This link does not work": "这个链接无法使用",
    "Show more": "显示更多",
    "An invitation": "邀请",
    "The server itself": "服务器自身",
    "An edit of the server's files": "对服务器文件的编辑",
    "The server's command line": "服务器的命令行",
    "Recent changes": "最近的更改",
    "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.":
      "这里列出你的设备做过的更改，以及别人对这些设备做过的更改。如果有你不清楚的记录，请询问管理员。",
    "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.":
      "最近一周内，管理员以你的名义为这些设备生成了配置文件：{names}。如果你事先不知情，请向管理员询问。",
    "Hooks": "钩子",
    "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}":
      "写入它下一个配置文件的命令，wg-quick 会在设备上以 root 身份运行它们。手机不支持。可以使用这些变量：{names}",
    "Edit the hooks": "编辑钩子",
    "Save hooks": "保存钩子",
    "Your invitation": "给你的邀请",
    "Welcome, {name}": "{name}，欢迎你",
    "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.":
      "按以下步骤即可连接到私人网络 {tld}。这些步骤适用于：{device}。",
    "Steps for another device:": "其他设备的步骤：",
    "invited": "已邀请",
    "joined, not connected yet": "已加入，尚未连接",
    "connected": "已连接",
    "expired": "已过期",
    "asks for help": "正在求助",
    "Open the device, and make a new config.": "请打开这台设备的页面，生成新配置文件。",
    "New link": "新链接",
    "Withdraw": "撤回",
    "Clear": "清除",
    "QR code of the link for {device}": "{device} 的链接二维码",
    "Copy the link": "复制链接",
    "Send this link": "发送这个链接",
    "Send these {count} links": "发送这 {count} 个链接",
    "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.":
      "请把每条消息私下发给对方，或让对方用手机相机扫码。链接只显示这一次，丢了就再生成一个。",
    "A link for your next device": "给你下一台设备的链接",
    "Open the link on that device, and it leads you through the steps. It becomes a personal device.":
      "在那台设备上打开链接，它会一步步引导你。那台设备将成为个人设备。",
    "Make a link": "生成链接",
    "That device's name": "那台设备的名称",
    "See the invitations": "查看邀请",
    "Someone has lost the config for {names}, and asks for help.":
      "有人弄丢了 {names} 的配置文件，正在求助。",
    "Invite people": "邀请他人",
    "You are the only member so far.": "目前只有你一位成员。",
    "Shares": "共享内容",
    "Nothing yet": "暂无",
    "Install their certificate to open their sites without a warning. It can vouch only for {tld}.":
      "安装对方的证书，打开他们的网站时就不会有警告。它只能为 {tld} 作担保。",
    "Their certificate is not offered here, because it could vouch for other names too.":
      "这里不提供对方的证书，因为它还能为其他名称作担保。",
    "Linked communities": "互联的社区",
    "Your name": "你的名字",
    "Your mail address": "你的邮箱地址",
    "Your role": "你的角色",
    "Not an admin": "不是管理员",
    "Sign in to {name}?": "要登录 {name} 吗？",
    "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.":
      "以后你每次回来，应用都能认出你。在 30 天内，它还可以查询你是否仍是成员。",
    "It will also be told": "它还会获得以下信息",
    "Sign in": "登录",
    "You cannot sign in to {name} from this device. Ask whoever runs it to let you in.":
      "你无法从这台设备登录 {name}。请让管理它的人为你开放权限。",
    "Back to the app": "返回应用",
    "Redirect URL": "重定向 URL",
    "The app's manual names it. Put a space between several.":
      "应用的说明文档里有写。如有多个，请用空格隔开。",
    "Who may sign in?": "谁可以登录？",
    "Client's name": "客户端名称",
    "Sign-in for apps": "应用登录",
    "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.":
      "支持 OpenID Connect 的应用可以让访问者免密码登录。请在这里为它添加一个客户端。",
    "Client": "客户端",
    "No clients yet.": "还没有客户端。",
    "New client": "新客户端",
    "Add client": "添加客户端",
    "Copy the secret now. It is shown only this once.": "请现在复制客户端密钥。它只显示这一次。",
    "Enter these in the app": "把这些信息填到应用里",
    "The app must also trust our certificate.": "应用还必须信任我们的证书。",
    "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.":
      "通过 Tor。它会隐藏你的地址，但不能像 Tor 浏览器那样让你匿名。通话和游戏可能无法使用。",
    "Through {user}'s home, where one can see which sites are visited.":
      "通过 {user} 的家，那里的人能看到访问了哪些网站。",
    "Through a linked community.": "通过互联的社区。",
    "Through a VPN provider.": "通过 VPN 服务商。",
    "It works.": "可以使用。",
    "It does not work right now.": "目前无法使用。",
    "Others can reach the internet through this device.": "其他人可以通过这台设备上网。",
    "Share your internet connection?": "要分享你的网络连接吗？",
    "Where does it reach the internet?": "它从哪里上网？",
    "Save": "保存",
    "New secret": "新客户端密钥",
    "The old secret stops working at once.": "旧的客户端密钥会立即失效。",
    "Make a new secret": "生成新的客户端密钥",
    "Nobody can sign in to the app through this client any more.":
      "此后任何人都无法再通过这个客户端登录该应用。",
    "Remove client": "删除客户端",
    "There is nothing here. Check that the link was copied whole.":
      "这里什么都没有。请检查链接是否复制完整。",
    "The server has a problem just now. Your link still works, so try again later.":
      "服务器暂时出了问题。你的链接仍然有效，请稍后再试。",
    "Names that your devices looked up": "你的设备查询过的名称",
    "No other member sees these, and they are not saved to disk. Reload for the newest.":
      "其他成员看不到这些，它们也不会保存到磁盘。刷新即可查看最新内容。",
    "The server keeps no list of them. An admin can turn that on.":
      "服务器没有记录这些名称。管理员可以开启记录。",
    "Remove": "删除",
    "DNS records": "DNS 记录",
    "These are for experts. Your devices and sites have their names already.":
      "这是给高级用户准备的。你的设备和网站已经有名称了。",
    "Type": "类型",
    "Value": "值",
    "No records yet.": "还没有记录。",
    "Add a record": "添加记录",
    "Add record": "添加记录",
    "Record's name": "记录名称",
    "Your storage is nearly full. Once it is full, you get no more mail and cannot add files.":
      "你的存储空间快满了。满了以后，你将收不到邮件，也无法添加文件。",
    "Put these settings into your apps. Where an app asks for a password, type anything.":
      "把这些设置填到你的应用里。如果应用要求输入密码，随便填一个就行。",
    "No service is on for you.": "还没有为你开启任何服务。",
    "Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together.":
      "在 Safari 浏览器中打开本页，点{profile}。它会一次设置好邮件、日历和通讯录。",
    "Install our certificate first, or the apps will not connect.": "请先安装我们的证书，否则应用无法连接。",
    "Get the profile": "获取描述文件",
    "{used} in use": "已使用 {used}",
    "{used} of {limit} in use": "已使用 {used}，共 {limit}",
    "Set up your apps": "设置你的应用",
    "From {user}": "来自 {user}",
    "For the whole community": "面向整个社区",
    "Sites": "网站",
    "Which device runs the app?": "应用在哪台设备上运行？",
    "The app's port": "应用的端口",
    "The number after the colon in the app's own address.": "应用自己的地址中冒号后面的数字。",
    "Who may visit?": "谁可以访问？",
    "Only through the site": "只能通过网站访问",
    "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.":
      "任何人都不能绕过网站直接访问应用的端口，你的其他设备也不行。删除网站后，该端口仍保持关闭。",
    "Or another device and port": "或填写其他设备和端口",
    "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.":
      "应用会从请求头 Remote-User 得到访问者的名称。只有请求来自 {address} 时，应用才应该相信它。",
    "Edit": "编辑",
    "Site's name": "网站名称",
    "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.":
      "网站能给应用一个名称和小锁标志，并让它出现在每位有权访问者的首页上。",
    "Site": "网站",
    "Leads to": "指向",
    "No sites yet.": "还没有网站。",
    "Add site": "添加网站",
    "Save site": "保存网站",
    "The name stops working. The app itself runs on.": "这个名称将失效，应用本身会继续运行。",
    "Remove site": "删除网站",
    "This server does not record usage.": "这台服务器不记录流量使用情况。",
    "Last seen": "上次在线",
    "Removed": "已删除",
    "All devices": "所有设备",
    "Show the figures": "显示具体数字",
    "Download for a spreadsheet": "下载表格",
    "Usage": "流量使用情况",
    "The server cannot find your data. Its disk may not be connected. This service waits until it is back.":
      "服务器找不到你的数据，可能是硬盘没有连接。硬盘恢复之前，此服务会一直等待。",
    "A path would become too long with this. Choose shorter names, or fewer folders within each other.":
      "这样路径会过长。请使用更短的名称，或减少文件夹的层级。",
    "The server cannot write to its disk just now, so nothing was changed. Tell an admin.":
      "服务器目前无法写入磁盘，因此没有做任何更改。请告知管理员。",
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.":
      "上传期间有人移动或删除了目标位置，因此未能保存。请重新上传。",
    "So does the earlier version of a file that is saved again.": "文件被重新保存时，旧版本也会保留在这里。",
    "Closed ports": "已关闭的端口",
    "Open port {port}": "打开端口 {port}",
    "Port {port} is reached only through the site {name}.": "端口 {port} 只能通过网站 {name} 访问。",
    "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.":
      "虽然对应的网站已不存在，端口 {port} 仍保持关闭。如果打开，此设备的访客无需登录即可访问那里的应用。",
    "{name} is not a closed port.": "{name} 不是已关闭的端口。",
    "The site {name} keeps this port closed. Change that site first.":
      "网站 {name} 使此端口保持关闭。请先修改该网站。",
    "There is no invitation for {name} to renew.": "没有可续期的 {name} 的邀请。",
    "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.":
      "{tld} 的成员无法登录，因为登录位于他们无法解析的公共域名下。",
    "Members of {tld} can sign in once an admin shares {rule} with that link.":
      "管理员向该互联社区共享 {rule} 后，{tld} 的成员即可登录。",
    "The sign-in client {name} was added.": "已添加登录客户端 {name}。",
    "The sign-in client {name} was changed.": "已修改登录客户端 {name}。",
    "The sign-in client {name} got a new secret.": "登录客户端 {name} 已获得新密钥。",
    "Nobody can sign in through {name} until its app has the new secret.":
      "在应用填入新密钥之前，任何人都无法通过 {name} 登录。",
    "The sign-in client {name} was removed.": "已移除登录客户端 {name}。",
    "Open {name}": "打开 {name}",
    "Everyone may visit {site}, but not everyone may sign in through its client {name}.":
      "所有人都能访问 {site}，但并非所有人都能通过其客户端 {name} 登录。",
    "These may visit {site}, but may not sign in through its client {name}: {names}":
      "以下成员能访问 {site}，但不能通过其客户端 {name} 登录：{names}",
    "The sign-in client {name} will be removed, and nobody can sign in through it any more.":
      "登录客户端 {name} 将被移除，任何人都无法再通过它登录。",
    "The sign-in client {name} now leads back to {url}. Tell its app so.":
      "登录客户端 {name} 现在返回到 {url}。请在应用中相应修改。",
    "{url} would send the sign-in over plain HTTP. Use https.":
      "{url} 会通过明文 HTTP 发送登录信息。请使用 https。",
    "A certificate was issued for {name}.": "已为 {name} 签发证书。",
    "A certificate of {name} was revoked.": "已吊销 {name} 的一张证书。",
    "{name} has records already that rule this one out. Choose another name.":
      "{name} 已有与此冲突的记录。请换一个名称。",
    "The {type} record {name} was added.": "已添加 {type} 记录 {name}。",
    "The {type} record {name} was removed.": "已移除 {type} 记录 {name}。",
    "The {type} record {name} will be removed.": "{type} 记录 {name} 将被移除。",
    "A DNS record was removed, as the new name would have made it too long.":
      "一条 DNS 记录因新名称过长而被移除。",
    "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.":
      "这会为 {name} 申请证书。任何人都能在公开的证书日志中看到该名称。",
    "{name} leads to the same app, so its audience gets in too.":
      "{name} 指向同一个应用，因此它的访问者也能进入。",
    "The site {name} was changed.": "已修改网站 {name}。",
    "The site {name} was added.": "已添加网站 {name}。",
    "The site {name} was removed.": "已移除网站 {name}。",
    "The site {name} will be removed, and nobody can visit it any more.":
      "网站 {name} 将被移除，任何人都无法再访问。",
    "Port {port} of {domain} stays closed until you open it.":
      "{domain} 的端口 {port} 会保持关闭，直到你打开它。",
    "Who may reach {name} was changed.": "已修改谁可以访问 {name}。",
    "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.":
      "{names} 的规则 {rule} 仍指向该端口。如果本意是网站，请改为指定网站。",
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.":
      "{domain} 的访问者将无需登录即可直接访问端口 {port} 上的应用。",
    "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.":
      "{domain} 的端口 {port} 又可以绕过网站访问了。如不希望如此，请停止应用。",
    "Port {port} of {domain} was opened.": "已打开 {domain} 的端口 {port}。",
    "An admin asked whether others may reach the internet through {domain}.":
      "管理员询问是否允许他人通过 {domain} 上网。",
    "Others cannot reach the internet through {domain}.": "他人不能通过 {domain} 上网。",
    "The exit {name} will be removed, with its keys.": "出口 {name} 及其密钥将被移除。",
    "The exit {name} went with its device. Devices that used it have no internet until they get another.":
      "出口 {name} 已随设备一起移除。使用它的设备在获得其他出口前无法上网。",
    "{name} became a member.": "{name} 已成为成员。",
    "The device {name} was added.": "已添加设备 {name}。",
    "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.":
      "{domain} 已存在但从未连接。它会获得新密钥，之前的配置文件不再有效。",
    "The link that was made for {name} will stop working.": "为 {name} 生成的链接将失效。",
    "The earlier link for {name} no longer works.": "之前给 {name} 的链接已失效。",
    "An invitation was made for {name}.": "已为 {name} 创建邀请。",
    "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.":
      "{url} 还没有有效证书，链接无法打开。管理员可在“Check”中查看原因。",
    "The invitation was used already, so {name} stays. To shut it out, remove that device.":
      "邀请已被使用，因此 {name} 仍然保留。要将其排除，请移除该设备。",
    "The invitation for {name} no longer works.": "给 {name} 的邀请已失效。",
    "The invitation for {name} is off the list.": "给 {name} 的邀请已从列表中移除。",
    "The invitation for {name} will stop working.": "给 {name} 的邀请将失效。",
    "{name} connected for the first time.": "{name} 首次连接。",
    "The {field} holds a line break or another control character. Remove it.":
      "字段“{field}”含有换行符或其他控制字符。请删除。",
    "{name} holds a control character, or more than 8,000 characters.":
      "{name} 含有控制字符，或超过 8000 个字符。",
    "{name} has the unknown variable {typed}. Known are: {names}.":
      "{name} 含有未知变量 {typed}。可用变量：{names}。",
    "{number}m means minutes. For months, write {number}mo.":
      "{number}m 表示分钟。若指月份，请写 {number}mo。",
    "{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.":
      "{typed} 不是规则。请写成 nas.bob 或 nas.bob:445/tcp 的形式。",
    "{name} is disabled. Enable that member first.": "{name} 已停用。请先启用该成员。",
    "{domain} is disabled or has expired, so a new config would not connect.":
      "{domain} 已停用或已过期，新配置文件将无法连接。",
    "The device {name} was removed.": "已移除设备 {name}。",
    "{name} was enabled, and can connect again.": "{name} 已启用，可以再次连接。",
    "The visit of {name} has ended.": "{name} 的访问已结束。",
    "{name} was disabled, and is shut out.": "{name} 已停用，无法连接。",
    "The limits of {name} were changed.": "已修改 {name} 的限制。",
    "What {name} may reach was changed.": "已修改 {name} 可以访问的内容。",
    "{name} was renamed to {other}.": "{name} 已重命名为 {other}。",
    "The name that is shown for {name} was changed.": "已修改 {name} 的显示名称。",
    "{name} is now an admin.": "{name} 现在是管理员。",
    "{name} is no longer an admin.": "{name} 不再是管理员。",
    "{name} needs a change in its own config for this.": "为此需要修改 {name} 自己的配置文件。",
    "{name} was removed, with all their devices.": "已移除 {name} 及其所有设备。",
    "{name} will be deleted. Its config will never work again.": "{name} 将被删除，其配置文件将永久失效。",
    "The present config of {name} will stop working.": "{name} 当前的配置文件将失效。",
    "{name} will be cut off at once.": "{name} 将立即断开。",
    "{name} will belong to {user}.": "{name} 将归 {user} 所有。",
    "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.":
      "没有新的编号可用，因此重新分配了 {what}。它于 {time} 停用：请检查仍允许它的防火墙。",
    "{domain} moves from {old} to {address}.": "{domain} 的地址从 {old} 变为 {address}。",
    "{name} got a new config.": "{name} 已获得新配置文件。",
    "Tell your guest to switch the tunnel off when the visit ends, or no website will open for them.":
      "请告诉访客在访问结束时关闭隧道，否则将打不开任何网站。",
    "{name} is a guest until {time}.": "{name} 的访客身份到 {time} 为止。",
    "{name} is now a shared device.": "{name} 现在是共用设备。",
    "{name} is now a personal device.": "{name} 现在是个人设备。",
    "{name} was handed to {user}.": "{name} 已移交给 {user}。",
    "{name} may now use the internet through the server.": "{name} 现在可以通过服务器上网。",
    "{name} may no longer use the internet through the server.": "{name} 不能再通过服务器上网。",
    "{name} now reaches the internet through the exit {exit}.": "{name} 现在通过出口 {exit} 上网。",
    "{name} no longer uses an exit.": "{name} 不再使用出口。",
    "Ad blocking was turned off for {name}.": "已为 {name} 关闭广告拦截。",
    "Ad blocking was turned on for {name}.": "已为 {name} 开启广告拦截。",
    "The settings for the next config of {name} were changed.": "已修改 {name} 下一个配置文件的设置。",
    "The config of {name} was marked as up to date.": "{name} 的配置文件已标记为最新。",
    "{name} was changed.": "已修改 {name}。",
    "bash cannot read {name}: {message}.": "bash 无法解析 {name}：{message}。",
    "These rules of {name} were dropped: {rules}": "{name} 的以下规则已被去掉：{rules}",
    "{typed} is not a network like 192.168.1.0/24.": "{typed} 不是 192.168.1.0/24 这样的网络。",
    "{typed} overlaps {range}, which is in use here.": "{typed} 与这里已在使用的 {range} 重叠。",
    "{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.":
      "{domain} 必须转发到 {ranges}。旧配置文件需要把它加入 AllowedIPs。",
    "{name} is like that already.": "{name} 已经是这样了。",
    "{name} does not act as its owner until you make it personal.":
      "在设为个人设备之前，{name} 不会代表其所有者。",
    "{domain} stays limited while it has an expiry or rules.": "只要有期限或规则，{domain} 就仍然受限。",
    "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.":
      "要修改正在使用的配置，请在 WireGuard 应用中编辑隧道，或获取新配置文件。",
    "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.":
      "本社区恢复自 {time} 的备份。如果 {name} 之后添加过设备，{address} 可能曾属于其中之一。",
    "In addresses, {typed} is written {name}.": "在地址中，{typed} 写作 {name}。",
    "{name} was added.": "已添加 {name}。",
    "{name} was removed.": "已移除 {name}。",
    "Devices that it has added": "它添加过的设备",
    "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.":
      "这些设备通过此设备获得配置文件，此设备断开后它们仍保持连接。请断开你不认识的设备。",
    "This was sent twice, and was done only once.": "此操作发送了两次，但只执行了一次。",
    "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.":
      "服务器已重启，或此页面打开太久，因此这次没有执行。如仍需要，请再发送一次。",
    "Nothing had to be changed.": "无需任何更改。",
    "What you sent was done, but its answer did not reach you.": "你发送的操作已完成，但结果没有送达。",
    "Show the answer": "显示结果",
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.":
      "操作已完成。显示过的内容是机密，不会再次显示。如果丢失，请重新生成。",
    "A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.":
      "时长（如 12h）或时间（如 2027-03-01 18:00）。日期和时间按 {zone} 计。",
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.":
      "服务器出了问题。请查看操作是否仍已完成，并告知管理员。",
    "Are you sure?": "确定吗？",
    "{name}: port": "{name}：端口",
    "Total": "合计",
    "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.":
      "只统计经过隧道的流量，不记录去向。日期按 {zone} 计。",
    "Earlier version, replaced at {time}": "旧版本，于 {time} 被替换",
    "Put here by {name}": "由 {name} 放入",
    "What is in the bin counts against the quota, until you empty the bin.":
      "回收站中的内容会占用配额，直到你清空回收站。",
    "{name}, in the bin since {time}, will be erased. Nobody can bring it back.":
      "{name}（{time} 放入回收站）将被彻底删除，任何人都无法恢复。",
    "Erased for good: {amount}.": "已彻底删除：{amount} 项。",
    "Restored to {place}: {names}.": "已恢复到 {place}：{names}。",
    "What others have put into the bin from the shared folder stays there.":
      "他人从共享文件夹放入回收站的内容仍会保留。",
    "The folder {name} was made.": "已创建文件夹 {name}。",
    "Moved to {place}: {names}.": "已移动到 {place}：{names}。",
    "Moved to the bin, for 30 days: {names}.": "已移入回收站，保留 30 天：{names}。",
    "Select all on this page": "全选本页",
    "Select all": "全选",
    "Select all on every page ({amount})": "全选所有页（{amount}）",
    "Something was added or removed here meanwhile, so nothing was done. Select again.":
      "这里的内容在此期间有增减，因此没有执行。请重新选择。",
    "{names}: {reason}": "{names}：{reason}",
    "This did not work for {failed} of {all}, which are still where they were.":
      "{all} 项中有 {failed} 项未成功，它们仍在原处。",
    "The bin takes up {size}.": "回收站占用 {size}。",
    "Blocked by {names}": "被 {names} 拦截",
    "Blocked by an admin": "被管理员拦截",
    "Allow": "允许",
    "Show all": "显示全部",
    "Show only what is blocked": "只显示被拦截的",
    "An admin can allow a blocked name for everyone.": "管理员可以为所有人放行被拦截的名称。",
    "{name} is no longer blocked, for anyone. It can take a few minutes to show.":
      "{name} 已不再对任何人拦截。可能需要几分钟才生效。",
    "End the visit now": "立即结束访问",
    "Its visit has ended, so a new config would not connect.": "它的访问已结束，新配置文件将无法连接。",
    "Choose a later day": "选择更晚的日期",
    "It is disabled. A new config enables it again.": "它已停用。新配置文件会重新启用它。",
    "That folder had been renamed, moved or deleted, so it was made again.":
      "该文件夹此前已被重命名、移动或删除，因此重新创建了它。",
    "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.":
      "{domain} 已被占用。请换个名称。如果指的就是那台设备，请在它的页面获取新配置。",
    "What the app speaks": "应用使用的协议",
    "{address} is in no network behind a device here. An admin can add that network on the device's page.":
      "{address} 不在这里任何设备背后的网络中。管理员可以在设备页面添加该网络。",
    "A port in a network behind a device cannot be closed. Turn off “Only through the site”.":
      "无法关闭设备背后网络中的端口。请关闭“只能通过网站访问”。",
    "The site leads nowhere just now. Check its device, and the network behind that.":
      "该网站目前没有指向任何地方。请检查它的设备及其背后的网络。",
    "This port speaks {protocol}. Let the site lead to {target}.":
      "这个端口使用 {protocol}。请让网站指向 {target}。",
    "Something listens on port {port} of {name}, but it does not answer as a web app does.":
      "{name} 的 {port} 端口有程序在监听，但它的回应不像网页应用。",
    "Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.":
      "{name} 的 {port} 端口没有程序在监听。请启动应用，并让它监听 {address}。",
    "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.":
      "{name} 没有回应。它可能已关机或未连接，也可能是它的防火墙阻止了 {port} 端口。",
    "Import calendars and contacts": "导入日历和联系人",
    "Import": "导入",
    "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.":
      "先从 Google、Apple、Outlook 或 Thunderbird 导出，再在这里选择该文件。你已有的内容不会被更改。",
    "The exported file": "导出的文件",
    "It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes.":
      "文件以 .ics、.vcf 或 .zip 结尾，最大 50 MB。大文件需要几分钟。",
    "Put the events into everyone's calendar": "把日程放入大家的日历",
    "Events imported: {events}. Contacts imported: {contacts}.":
      "已导入日程：{events}。已导入联系人：{contacts}。",
    "Here already, and left as they are: {amount}.": "已存在且保持不变：{amount}。",
    "Not imported: {names}.": "未导入：{names}。",
    "One of its dates cannot be read.": "其中有一个日期无法读取。",
    "Its rule for repeating cannot be read.": "它的重复规则无法读取。",
    "It repeats more than 96 times a day.": "它每天重复超过 96 次。",
    "An earlier one in the file has the same ID.": "文件中前面的一项具有相同的 ID。",
    "It is cut off before its end.": "它在结束前被截断了。",
    "It is not an event, a task, a note or a contact.": "它不是日程、任务、笔记或联系人。",
    "It cannot be read.": "它无法读取。",
    "The calendars are not answering. Try again in a minute. Nothing is imported twice.":
      "日历服务没有回应。请一分钟后再试。不会重复导入任何内容。",
    "This holds more than 100 MB. Import its files one by one.":
      "其中内容超过 100 MB。请逐个导入其中的文件。",
    "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.":
      "Thunderbird 有自己的证书列表。请下载 {certificate}。在 **设置 › 隐私与安全 › 管理证书 › 证书颁发机构** 中选择 **导入**，并勾选 **信任由此证书颁发机构来标识网站**。",
    "It is an app on a phone or a desktop, and has no secret": "这是手机或电脑上的应用，没有密钥",
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.":
      "只能读取 .ics 和 .vcf 文件。在 Outlook 中，选中联系人并作为名片转发，即可得到 .vcf 文件。",
    "You had contacts of these names already, and now have both: {names}.":
      "你已有同名的联系人，现在两者都在：{names}。",
  },
};
