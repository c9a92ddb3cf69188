import "./assertions/expressions";
import "./assertions/functions";
import "./assertions/messages";
