/** An OpenSSH server on loopback, with throwaway keys. Neither side reads the machine's or the user's configuration. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { connect, createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { makeFolder, removeFolder, shells, writeCommands, writeFiles } from "../support/shells.js";

const LOOPBACK = "127.0.0.1";

function findProgram(name: string): string {
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  return execFileSync("sh", ["-c", 'command -v "$0"', name], { env, encoding: "utf8" }).trim();
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, LOOPBACK), "listening");
  return (server.address() as AddressInfo).port;
}

/** A port on which nothing listens. */
export async function closedPort(): Promise<number> {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}

function configuration(folder: string, port: number) {
  return {
    sshd_config: `
      ListenAddress ${LOOPBACK}:${port}
      HostKey ${folder}/host_key
      AuthorizedKeysFile ${folder}/user_key.pub
      PidFile none
      StrictModes no
      UsePAM no
      AuthenticationMethods publickey
      DisableForwarding yes
      PermitUserRC no
      MaxStartups 100
      AcceptEnv REMOTE_SHELL
      SetEnv HOME=${folder}/home TMPDIR=${folder}/tmp LANG=C.UTF-8
      ForceCommand exec /bin/sh ${folder}/session\n`,
    session: `cd && PATH=${folder}/shells/$REMOTE_SHELL:${folder}/bin:$PATH && eval "exec $SSH_ORIGINAL_COMMAND"\n`,
    // Every name leads to this server. The host "keyless" must be given its key.
    ssh_config: `
      Host interactive
        RemoteCommand echo wrong
        RequestTTY force
        StdinNull yes
        SessionType none
        ForkAfterAuthentication yes
        IgnoreUnknown UseKeychain
        UseKeychain yes
      Host * !keyless
        IdentityFile ${folder}/user_key
      Host *
        HostName ${LOOPBACK}
        Port ${port}
        IdentityFile none
        IdentitiesOnly yes
        IdentityAgent none
        BatchMode yes
        HostKeyAlias throwaway
        StrictHostKeyChecking yes
        UpdateHostKeys no
        UserKnownHostsFile ${folder}/known_hosts
        GlobalKnownHostsFile /dev/null
        KexAlgorithms curve25519-sha256\n`,
    known_hosts: `throwaway ${readFileSync(join(folder, "host_key.pub"), "utf8")}`,
  };
}

export type Sshd = Awaited<ReturnType<typeof startSshd>>;

export async function startSshd() {
  const folder = makeFolder({ "home/": "", "tmp/": "" });
  for (const key of ["host_key", "user_key"]) {
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", join(folder, key)]);
  }
  for (const { name, command } of shells) {
    writeCommands(join(folder, "shells", name), { sh: `exec ${command.join(" ")} "$@"` });
  }
  // The real client, for both sides. It notes its arguments in the working directory.
  const commands = { ssh: `printf '%s\\n' "$*" >>ssh.log\nexec ${findProgram("ssh")} -F ${folder}/ssh_config "$@"` };
  writeCommands(join(folder, "bin"), commands);
  const port = await closedPort();
  writeFiles(folder, configuration(folder, port));
  // As root, Debian's sshd insists on this empty directory, which its service would have made.
  if (process.getuid?.() === 0) mkdirSync("/run/sshd", { recursive: true, mode: 0o755 });

  const server = spawn(findProgram("sshd"), ["-D", "-e", "-f", join(folder, "sshd_config")], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = once(server, "exit");
  let log = "";
  await new Promise<void>((resolve, reject) => {
    server.stderr.on("data", (chunk) => (log += String(chunk)).includes("Server listening") && resolve());
    ended.then(() => reject(new Error(`sshd ended: ${log}`)), reject);
  });
  return {
    port,
    /** Where remote blocks start. */
    home: join(folder, "home"),
    tmp: join(folder, "tmp"),
    identity: join(folder, "user_key"),
    commands,
    async stop() {
      server.kill();
      await ended;
      removeFolder(folder);
    },
  };
}

/** A way to the server that breaks when told to, or once the client has sent `limit` bytes. */
export async function unreliableLink(serverPort: number, limit = Infinity) {
  const sockets: Socket[] = [];
  const cut = () => sockets.forEach((socket) => socket.destroy());
  const relay = createServer((client) => {
    const server = connect(serverPort, LOOPBACK);
    sockets.push(client.on("error", cut), server.on("error", cut));
    client.on("data", () => client.bytesRead > limit && cut());
    client.pipe(server).pipe(client);
  });
  return { port: await listen(relay), cut, close: () => void relay.close() };
}
