"""Opens TLS connections and holds them, as a WebSocket, a mail app or a stalled upload does.

Arguments: the root certificate, HOST:PORT, the number of connections, and what each says first. It prints what the last
one hears, and "ended" when that one is closed. It repeats the file `say` on it whenever that appears. With
TRICKLE set, the others send a byte every ten seconds, since nginx gives up on an upload after a silent minute. PORT
is the port that a single connection comes from.
"""
import contextlib, os, resource, signal, socket, ssl, sys, threading, time

root, place, count, opening = sys.argv[1:]
host, port = place.split(":")
resource.setrlimit(resource.RLIMIT_NOFILE, (4096, 4096))
context = ssl.create_default_context(cafile=root)
address = socket.getaddrinfo(host, port, socket.AF_INET6 if os.environ.get("IPV6") else socket.AF_INET)[0][4][:2]
source = ("", int(os.environ["PORT"])) if os.environ.get("PORT") else None
held = []


def trickle():
    while True:
        time.sleep(10)
        for connection in held[:-1]:
            with contextlib.suppress(OSError):
                connection.sendall(b"x")


if os.environ.get("TRICKLE"):
    threading.Thread(target=trickle, daemon=True).start()
for _ in range(int(count)):
    try:
        held.append(context.wrap_socket(socket.create_connection(address, 20, source), server_hostname=host))
        held[-1].sendall(opening.encode())
    except ConnectionError:
        pass
print("opened", len(held), flush=True)
held[-1].settimeout(0.05)
while True:
    try:
        if os.path.exists("say"):
            with open("say", "rb") as file:
                os.remove("say")
                held[-1].sendall(file.read())
        heard = held[-1].recv(4096)
    except TimeoutError:
        continue
    except OSError:
        heard = b""
    if not heard:
        print("ended", flush=True)
        break
    print(heard.decode("latin1"), flush=True)
if len(held) > 1:
    signal.pause()
