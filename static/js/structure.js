import { lightUp, onPointing } from "./pointing.js";

onPointing((links) => lightUp(document, links));
