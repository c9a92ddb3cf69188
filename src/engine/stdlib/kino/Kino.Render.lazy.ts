import "./render";
