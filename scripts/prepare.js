// Builds the package as npm installs it from Git or packs it.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// Under `npm install -g`, the install that should bring the build's tools is global too, and brings none.
if (!existsSync("node_modules/esbuild")) {
  const local = "--global=false --location=project --prefix .";
  execSync(`npm ci ${local} --include=dev --ignore-scripts --no-audit --no-fund`, { stdio: ["ignore", 2, 2] });
}
execSync("npm run build --global=false --location=project --prefix .", { stdio: ["ignore", 2, 2] });
