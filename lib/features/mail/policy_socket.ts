// Where Postfix asks the web process whether there is room for the copies of a message.

export const POLICY_SOCKET: Omit<AskedSocket, "handler"> = {
  name: "mail-copies",
  account: "postfix",
  isWanted: ({ community }) => isEnabled(community, "mail"),
};

