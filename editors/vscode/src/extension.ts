import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("polymat");
  client = new LanguageClient(
    "polymat",
    { command: settings.get<string>("program", "polymat"), args: ["lsp"] },
    {
      documentSelector: [{ language: "polymat" }],
      initializationOptions: {
        evaluate: settings.get<boolean>("evaluate"),
        timeout: settings.get<number>("timeout"),
        memory: settings.get<number>("memory"),
      },
    },
  );
  await client.start();
}

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidChangeConfiguration(async (change) => {
      if (!change.affectsConfiguration("polymat")) return;
      await deactivate();
      await start();
    }),
  );
  await start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
