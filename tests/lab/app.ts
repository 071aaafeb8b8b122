// A member's app: greets its visitor, counts an upload, and echoes on a WebSocket.
Deno.serve({ hostname: Deno.args[0], port: 8080 }, async (request) => {
  if (request.headers.get("upgrade")) {
    const { socket, response } = Deno.upgradeWebSocket(request);
    socket.onmessage = ({ data }) => socket.send(`echo ${data}`);
    return response;
  }
  let size = 0;
  for await (const chunk of request.body ?? []) size += chunk.length;
  const named = [...request.headers].filter(([name]) => /^remote.(user|device)/.test(name)).map(([, value]) =>
    value
  );
  return new Response(`Hello, ${named.reverse().join(" on ")}${size ? `: ${size} bytes` : ""}`);
});
